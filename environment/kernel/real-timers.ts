import type { Host } from './host'

type Timers = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout'> & {
  setImmediate?(run: () => void): unknown
}
let timers: Timers

/** Call before a test can fake the timers, which patches Node's module too. */
export function keepRealTimers({ node }: Host): void {
  const { setTimeout, clearTimeout, setImmediate } = node?.require('node:timers') ?? globalThis
  timers = {
    setTimeout: setTimeout.bind(globalThis),
    clearTimeout: clearTimeout.bind(globalThis),
    setImmediate,
  }
}

export const realSetTimeout = (run: () => void, delay?: number): ReturnType<typeof setTimeout> =>
  timers.setTimeout(run, delay)

export const realClearTimeout = (timer?: ReturnType<typeof setTimeout>): void => timers.clearTimeout(timer)

/** Resolves once all promise callbacks have run, under fake timers too. */
export function drainPromises(): Promise<void> {
  return new Promise((resolve) => (timers.setImmediate ?? timers.setTimeout)(resolve))
}
