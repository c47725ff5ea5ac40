import { during, replace } from '../../kernel/intercept'
import { isFakeTimer } from '../../libraries/fake-timers'
import { realSetTimeout } from '../../kernel/real-timers'

/**
 * jsdom moves through its history in two timeouts, one set by the other. Under fake timers each then runs on
 * whichever clock gets there first, so that both advancing the timers and `flushNavigation` end the wait.
 */
export function onEitherClock<T>(traverse: () => T, isWanted: () => boolean, timeouts = 2): T {
  const fakeSetTimeout = globalThis.setTimeout
  if (timeouts === 0 || !isFakeTimer(fakeSetTimeout)) return traverse()

  function setOnBoth(callback: () => void, delay?: number): unknown {
    let hasRun = false
    const run = (): void => {
      if (hasRun) return
      hasRun = true
      onEitherClock(callback, isWanted, timeouts - 1)
    }
    realSetTimeout(() => isWanted() && run(), delay)
    return fakeSetTimeout(run, delay)
  }

  return during(replace(globalThis, 'setTimeout', setOnBoth), traverse)
}
