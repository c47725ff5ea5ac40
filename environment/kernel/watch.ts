import type { Scope } from './scope'
import { attempt, combine, throwAll, type Undo } from './undo'

/** One kind of shared state, from the moment it was first looked at. */
export interface Watch {
  /** Takes back every change since then. `true` says that there was one, so something may now react. */
  revert(): unknown
  /** Takes the changes back for now; the result makes them again. For what a `describe` body did. */
  setAside?(): Undo
}

export type Kind = (scope: Scope) => Watch

/** Watches any state that reads as a map. `write` gets `undefined` for an entry to remove. */
export function watchEntries<K, V>(
  read: () => Map<K, V>,
  write: (key: K, value: V | undefined) => void,
  same: (a: V, b: V) => boolean = Object.is,
): Watch {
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

/** Several watches as one. */
export function watchAll(watches: Watch[]): Watch {
  const setAside = (): Undo => combine(...watches.flatMap((watch) => watch.setAside?.() ?? []))
  return { revert: setAside, setAside }
}
