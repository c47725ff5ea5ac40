import type { HistoryState, RouterHistory } from 'vue-router'
import { during, replace } from '../../kernel/intercept'
import { realSetTimeout } from '../../kernel/real-timers'
import type { Undo } from '../../kernel/undo'
import { isFakeTimer } from '../../libraries/fake-timers'
import { isWebHistory } from '../../libraries/vue-router'

/** Moves a memory history by one entry, unheard. Returns whether there was one. */
function step(history: RouterHistory, delta: number): boolean {
  const { location, state } = history
  history.go(delta, false)
  return history.location !== location || history.state !== state
}

/** Whether a move would stay where it is. Vue Router 4 would navigate all the same; a browser and version 5 do not. */
export function isAtEnd(history: RouterHistory, delta: number): boolean {
  return !isWebHistory(history) && !(step(history, Math.sign(delta)) && step(history, -Math.sign(delta)))
}

/** A memory history does not show its entries, so it is walked. The browser's own is put back with the URL. */
export function snapshotHistory(history: RouterHistory): Undo {
  const { location } = history
  if (isWebHistory(history)) return () => history.location === location || history.replace(location)
  let position = 0
  while (step(history, -1)) position++
  const entries: [string, HistoryState][] = []
  do entries.push([history.location, history.state])
  while (step(history, 1))
  const backToPosition = (): void => history.go(position - (entries.length - 1), false)
  backToPosition()
  return () => {
    history.go(-Infinity, false)
    entries.forEach((entry, index) => history[index === 0 ? 'replace' : 'push'](...entry))
    backToPosition()
  }
}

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
