import { copyData, isPlainObject, put } from '../../libraries/copy-data'
import { isComputed, isRef } from '../../libraries/vue'

export interface StoreOptions {
  state?: unknown
  modules?: Record<string, StoreOptions>
}

/** A private copy of state that is given as an object or as a function. A copy would cut a live ref from its source. */
export function copyState(
  state: unknown,
  onShared: (state: object) => void = () => {},
  isLive = (value: object): boolean => isRef(value) && isComputed(value),
): Record<string, unknown> {
  const original = (typeof state === 'function' ? state() : state) ?? {}
  return copyData(original, { asState: true, isLive })?.copy ?? (onShared(original), original)
}

/**
 * Vuex writes to a module's state, and on `hotUpdate` to the module itself. What a state function returns is not copied:
 * it may hold constants that the app compares by identity. `onShared` gets it, to put it back after the test.
 */
export function copyStoreOptions(options: StoreOptions, onShared: (state: object) => void): StoreOptions {
  const modules = Object.entries(options.modules ?? {}).map(([name, module]) => [
    name,
    copyStoreOptions(module, onShared),
  ])
  return {
    ...options,
    state() {
      if (typeof options.state !== 'function') return copyState(options.state, onShared, () => true)
      const state = options.state() ?? {}
      onShared(state)
      return state
    },
    modules: Object.fromEntries(modules),
  }
}

/** Plain objects merge; anything else replaces. */
export function mergeState(
  target: Record<string, unknown>,
  source: Record<string, unknown>,
  seen = new Set<object>(),
): void {
  seen.add(source)
  for (const [key, value] of Object.entries(source)) {
    const current = Object.hasOwn(target, key) ? target[key] : undefined
    if (isPlainObject(value) && isPlainObject(current) && !seen.has(value))
      mergeState(Object.isFrozen(current) ? (target[key] = { ...current }) : current, value, seen)
    else if (key === '__proto__') put(target, key, value)
    else target[key] = value
  }
  seen.delete(source)
}
