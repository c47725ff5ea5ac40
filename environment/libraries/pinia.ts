// Pinia's private fields. It has no API that lists a Pinia's stores, takes a plugin back, or tells of a new Pinia.
import type { Pinia, StoreGeneric } from 'pinia'
import type { App, EffectScope } from 'vue'
import type { AnyFunction } from '../kernel/intercept'
import type { Undo } from '../kernel/undo'
import { receiverOf } from './built-in-patches'
import { unexpectedShape } from './unexpected-shape'
import { rawOf } from './vue'

interface Private {
  /** The app that it was last installed in. */
  _a: App | null
  /** It is run once by `createPinia`, and then once for each new store. */
  _e: EffectScope
  _p: ((context: { store: StoreGeneric }) => void)[]
  _s: Map<string, StoreGeneric>
  /** Set by `createTestingPinia`. */
  _testing?: boolean
}

export function isPinia(value: unknown): value is Pinia {
  return typeof value === 'object' && value !== null && '_s' in value && '_p' in value && 'install' in value
}

export function insideOf(pinia: Pinia): Private {
  const inside = pinia as unknown as Private
  if (Array.isArray(inside._p) && typeof inside._s?.values === 'function') return inside
  throw unexpectedShape('pinia', 'the stores and plugins of a Pinia')
}

const actionNamesKey = Symbol.for('vitest-environment-vue.actions')

/**
 * Whether Pinia has wrapped this function of a store, and so tells of its calls. It marks such a function with a symbol.
 * Unless `NODE_ENV` is "test", its devtools hide that mark, so we also note the names of each new store's actions.
 */
export function isPiniaAction(store: StoreGeneric, name: string): boolean {
  const { [name]: action, [actionNamesKey]: names } = rawOf(store) as Record<PropertyKey, any>
  const marks = Object.getOwnPropertySymbols(action).filter((key) => action[key] === true)
  return marks.length > 0 || (hasDevtools(store) && Boolean(names?.includes(name)))
}

const hasDevtools = (store: StoreGeneric): boolean => '_isOptionsAPI' in rawOf(store)

/**
 * Calls `listener` as `useStore()` begins, while another Pinia can still be made active. `useStore` reads `_testing` of the
 * active Pinia, if `NODE_ENV` is "test". With `takesOver` that is true, and `useStore(otherPinia)` ignores its argument.
 */
export function beforeUseStore(pinia: Pinia, listener: () => void, { takesOver = false }): void {
  const set = (value: unknown): unknown => Object.defineProperty(pinia, '_testing', { value, writable: true })
  const get = (): true | undefined => (listener(), takesOver || undefined)
  Object.defineProperty(pinia, '_testing', { configurable: true, get, set })
}

/** Whether effects that are made in this scope belong to one of a Pinia's stores. */
export function isScopeOf(pinia: Pinia, scope?: EffectScope): boolean {
  return (
    scope !== undefined && (scope === insideOf(pinia)._e || isScopeOf(pinia, Reflect.get(scope, 'parent')))
  )
}

/** The Pinia that a store belongs to; `undefined` for any other value. */
export function piniaOfStore(value: object): Pinia | undefined {
  const pinia = '$id' in value ? Reflect.get(value, '_p') : undefined
  return isPinia(pinia) ? pinia : undefined
}

/** Has `listener` hear of every action of every store, present or future, before any plugin or subscriber does. */
export function onEveryAction(pinia: Pinia, listener: Parameters<StoreGeneric['$onAction']>[0]): Undo {
  const { _p: plugins, _s: stores } = insideOf(pinia)
  const stops = new Map<StoreGeneric, Undo>()
  // A store that is being made is in the list already, and has yet to meet the plugins.
  function plugin({ store, options }: { store: StoreGeneric; options?: { actions: object } }): void {
    if (options)
      Object.defineProperty(rawOf(store), actionNamesKey, {
        value: Object.keys(options.actions ?? {}),
        configurable: true,
      })
    if (!stops.has(store)) stops.set(store, store.$onAction(listener, true))
  }
  for (const store of stores.values()) {
    // A set in Pinia 4, and an array before.
    let list: AnyFunction[] | undefined
    const subscribe = (): void =>
      void (list = receiverOf(Array.prototype, 'push', () => plugin({ store }), listener))
    const set = receiverOf<Set<AnyFunction>>(Set.prototype, 'add', subscribe, listener)
    list?.unshift(list.pop()!)
    for (const other of Array.from(set ?? [])) if (other !== listener && set!.delete(other)) set!.add(other)
  }
  plugins.unshift(plugin)
  return () => {
    if (plugins.includes(plugin)) plugins.splice(plugins.indexOf(plugin), 1)
    for (const stop of stops.values()) stop()
  }
}
