// Pinia's private fields. It has no API that lists a Pinia's stores, or takes a plugin back.
import type { Pinia, StoreGeneric } from 'pinia'
import type { Undo } from '../kernel/undo'
import { unexpectedShape } from './unexpected-shape'

type Plugin = (context: { store: StoreGeneric }) => void

export function isPinia(value: unknown): value is Pinia {
  return typeof value === 'object' && value !== null && '_s' in value && '_p' in value && 'install' in value
}

/** The Pinia that a store belongs to; `undefined` for any other value. */
export function piniaOfStore(value: object): Pinia | undefined {
  const pinia = '$id' in value ? Reflect.get(value, '_p') : undefined
  return isPinia(pinia) ? pinia : undefined
}

export function storesOf(pinia: Pinia): Map<string, StoreGeneric> {
  const stores = Reflect.get(pinia, '_s')
  if (typeof stores?.values !== 'function') throw unexpectedShape('pinia', 'the stores of a Pinia')
  return stores
}

export function pluginsOf(pinia: Pinia): Plugin[] {
  const plugins = Reflect.get(pinia, '_p')
  if (!Array.isArray(plugins)) throw unexpectedShape('pinia', 'the plugins of a Pinia')
  return plugins as Plugin[]
}

/** Calls `visit` for each store, present or future. `pinia.use` would wait for an app. */
export function forEachStore(pinia: Pinia, visit: (store: StoreGeneric) => void): Undo {
  const plugins = pluginsOf(pinia)
  const plugin: Plugin = ({ store }) => visit(store)
  storesOf(pinia).forEach((store) => visit(store))
  plugins.push(plugin)
  return () => {
    if (plugins.includes(plugin)) plugins.splice(plugins.indexOf(plugin), 1)
  }
}

/** Whether `createTestingPinia` made it. */
export function isTestingPinia(pinia: Pinia): boolean {
  return Reflect.get(pinia, '_testing') === true
}
