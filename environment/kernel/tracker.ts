import type { Scope } from './scope'
import { attempt, combine, throwAll, type Undo } from './undo'

/** Knows how one kind of shared state, such as the URL, was when a test or suite began. */
export interface Tracker {
  /**
   * Takes back every change since then. It returns `true` if there was one, since the app may now react to that.
   * It may return a promise of that answer, to go on once all other state has been put back.
   */
  revert(): unknown
  /** Takes the changes back for now; the result makes them again. For what a `describe` body did. */
  setAside?(): Undo
}

/** Remembers one kind of shared state as it is now. */
export type StartTracking = (scope: Scope) => Tracker

/** Tracks any state that reads as a map. `write` gets `undefined` for an entry to remove. */
export function trackEntries<K, V>(
  read: () => Map<K, V>,
  write: (key: K, value: V | undefined) => void,
  same: (a: V, b: V) => boolean = Object.is,
): Tracker {
  const before = read()

  function apply(keys: K[], values: Map<K, V>): void {
    const errors: unknown[] = []
    for (const key of keys) attempt(() => write(key, values.get(key)), errors)
    throwAll(errors)
  }

  function takeBack(after: Map<K, V>): K[] {
    const changed: K[] = []
    for (const [key, value] of before) if (!after.has(key) || !same(value, after.get(key)!)) changed.push(key)
    for (const key of after.keys()) if (!before.has(key)) changed.push(key)
    apply(changed, before)
    return changed
  }

  return {
    revert: () => takeBack(read()).length > 0,
    setAside() {
      const after = read()
      const changed = takeBack(after)
      return () => apply(changed, after)
    },
  }
}

/** Several trackers as one. */
export function trackAll(trackers: Tracker[]): Tracker {
  const setAside = (): Undo => combine(...trackers.flatMap((tracker) => tracker.setAside?.() ?? []))
  return { revert: setAside, setAside }
}
