import { watchEntries, type Kind } from '../../kernel/watch'

/** Holds on to the real storages and their methods, so that a test's stubs neither stop us nor count our calls. */
export function storageKinds(): Kind[] {
  return (['localStorage', 'sessionStorage'] as const).flatMap((name) => {
    const storage = reach(name)
    if (!storage) return []
    const { key: keyAt, getItem, setItem, removeItem } = storage
    const keys = (): string[] => Array.from({ length: storage.length }, (_, at) => keyAt.call(storage, at)!)
    return () =>
      watchEntries(
        () => new Map(keys().map((key) => [key, getItem.call(storage, key)!])),
        (key, value) =>
          value === undefined ? removeItem.call(storage, key) : setItem.call(storage, key, value),
      )
  })
}

function reach(name: 'localStorage' | 'sessionStorage'): Storage | undefined {
  try {
    return globalThis[name] instanceof Storage ? globalThis[name] : undefined
  } catch {
    // A page at `about:blank` or `file:` has no storage.
    return undefined
  }
}
