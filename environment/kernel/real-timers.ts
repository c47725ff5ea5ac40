import type { Host } from './host'

type Timers = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout'> & {
  setImmediate?(run: () => void): unknown
}
let timers: Timers
let now: () => number
let nextTask: (run: () => void) => void
let nextTick: ((run: () => void) => void) | undefined

/** Call before a test can fake the timers, which patches Node's module too. */
export function keepRealTimers({ node }: Pick<Host, 'node'>): void {
  const { setTimeout, clearTimeout, setImmediate } = node?.require('node:timers') ?? globalThis
  timers = {
    setTimeout: setTimeout.bind(globalThis),
    clearTimeout: clearTimeout.bind(globalThis),
    setImmediate,
  }
  const clock: Performance = node?.require('node:perf_hooks').performance ?? performance
  now = clock.now.bind(clock)
  nextTick = node?.global.process.nextTick
  const { scheduler } = globalThis as { scheduler?: { postTask(run: () => void): unknown } }
  nextTask = setImmediate ?? scheduler?.postTask.bind(scheduler) ?? timers.setTimeout
}

export const realNow = (): number => now()

export const realSetTimeout = (run: () => void, delay?: number): ReturnType<typeof setTimeout> =>
  timers.setTimeout(run, delay)

export const realClearTimeout = (timer?: ReturnType<typeof setTimeout>): void => timers.clearTimeout(timer)

/** Waits for a promise, but for no more than `limit` milliseconds of real time. */
export async function waitAtMost(limit: number, promise: unknown): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined
  const end = new Promise<void>((resolve) => (timer = realSetTimeout(resolve, limit)))
  await Promise.race([promise, end]).finally(() => realClearTimeout(timer))
}

/** Resolves once all promise callbacks have run, under fake timers too. */
export function drainPromises(): Promise<void> {
  return new Promise((resolve) => (timers.setImmediate ?? timers.setTimeout)(resolve))
}

/** The same, without the 4 ms that a browser adds to each of a long row of timeouts. */
export const drainPromisesQuickly = (): Promise<void> => new Promise((resolve) => nextTask(resolve))

/**
 * Resolves once the promise chains that need no timer have ended. In Node no timer fires meanwhile, so that a short
 * one is not sometimes pending afterwards and sometimes over.
 */
export async function finishPromiseChains(): Promise<void> {
  if (!nextTick) return drainPromises()
  // Node runs a tick after all promise callbacks. Streams, and so `response.json()`, take a few ticks of their own.
  for (let tick = 0; tick < 10; tick++) await new Promise<void>((resolve) => nextTick!(resolve))
}
