import type { HistoryState, RouterHistory } from 'vue-router'
import { during, replace } from '../../kernel/intercept'
import { realSetTimeout } from '../../kernel/real-timers'
import { combine, type Undo } from '../../kernel/undo'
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
  const { location, state } = history
  // A web history keeps its own copy of the entry's state, and writes parts of that copy into the next entry.
  if (isWebHistory(history)) {
    const saved = { ...state }
    return () => {
      if (history.location === location && history.state === state) return
      // `replace` takes the position from nowhere else.
      if (history.state) history.state.position = saved.position
      history.replace(location, saved)
    }
  }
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
 * jsdom moves through its history in two steps, each on a timer that the one before it sets: a timeout, or from
 * version 30.1 an immediate. Under fake timers each step then runs on whichever clock gets there first, so that both
 * advancing the timers and `flushNavigation` end the wait.
 */
export function onEitherClock<T>(traverse: () => T, isWanted: () => boolean, steps = 2): T {
  const undos = ['setTimeout', 'setImmediate'].flatMap((name) => {
    const setFakeTimer = Reflect.get(globalThis, name)
    if (steps === 0 || !setFakeTimer || !isFakeTimer(setFakeTimer)) return []
    return replace(globalThis, name, (callback: () => void, delay?: number) => {
      const runOnce = combine(() => onEitherClock(callback, isWanted, steps - 1))
      realSetTimeout(() => isWanted() && runOnce(), delay)
      return setFakeTimer(runOnce, delay)
    })
  })
  return during(combine(...undos), traverse)
}
