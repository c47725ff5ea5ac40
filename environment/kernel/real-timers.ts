import timers from 'node:timers'

// Taken at load, as fake timers also patch the `node:timers` module.
export const { setTimeout: realSetTimeout, clearTimeout: realClearTimeout } = timers
const { setImmediate } = timers

/** Resolves once all promise callbacks have run, under fake timers too. */
export function drainPromises(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve))
}
