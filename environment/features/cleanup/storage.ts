import { trackEntries, type StartTracking, type Tracker } from '../../kernel/tracker'

/** Holds on to the real storages and their methods, so that a test's stubs neither stop us nor count our calls. */
export function storageKinds(): StartTracking[] {
  const { StorageEvent, dispatchEvent } = window
  return (['localStorage', 'sessionStorage'] as const).flatMap((name) => {
    const storage = reach(name)
    if (!storage) return []
    const { key: keyAt, getItem, setItem, removeItem } = storage
    // In a browser, Vitest's own page shares the storage.
    const keys = (): string[] =>
      Array.from({ length: storage.length }, (_, at) => keyAt.call(storage, at)!).filter(
        (key) => !/^vitest[-_]ui/.test(key),
      )

    return (): Tracker => {
      let told: Set<string> | undefined
      function write(key: string, newValue: string | null = null): void {
        const oldValue = getItem.call(storage, key)
        if (newValue === null) removeItem.call(storage, key)
        else setItem.call(storage, key, newValue)
        // As if another tab had done it, so that state which mirrors this key stays in step. It may answer by writing
        // its default, and that is taken back quietly.
        if (!told || told.has(key)) return
        told.add(key)
        dispatchEvent.call(
          window,
          new StorageEvent('storage', { key, oldValue, newValue, storageArea: storage }),
        )
      }
      const tracker = trackEntries(
        () => new Map(keys().map((key) => [key, getItem.call(storage, key)!])),
        write,
      )
      return { ...tracker, revert: () => ((told ??= new Set()), tracker.revert()) }
    }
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
