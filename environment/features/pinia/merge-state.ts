import type { StoreGeneric } from 'pinia'
import { copyData, isPlainObject, put, tagOf } from '../../libraries/copy-data'
import type { Modules } from '../../libraries/libraries'
import { isRef, rawOf } from '../../libraries/vue'

type Values = Record<string, unknown>

/** Plain objects are merged key by key. Anything else, arrays too, takes the place of what was there. */
function merge(target: Values, given: Values): void {
  for (const [key, value] of Object.entries(given)) {
    const old = Object.hasOwn(target, key) ? target[key] : undefined
    if (key === '__proto__') put(target, key, value)
    else if (!isPlainObject(old) || !isPlainObject(value)) target[key] = value
    else if (Object.isFrozen(old)) merge((target[key] = { ...old }), value)
    else merge(old, value)
  }
}

/** A setup store's own code holds on to what it made with `reactive()`, so that object must stay. */
function refill(target: any, given: any): void {
  if (Array.isArray(target)) return void target.splice(0, Infinity, ...given)
  target.clear()
  for (const entry of given) {
    if (tagOf(target) === 'Map') target.set(...entry)
    else target.add(entry)
  }
}

export function mergeState(store: StoreGeneric, given: object, vue: Modules['vue']): void {
  for (const [key, value] of Object.entries(copyData(given, { asState: true })!.copy)) {
    const held = rawOf(store)[key]
    const tag = vue.isReactive(held) && tagOf(held)
    if (tag && /^(?:Array|Map|Set)$/.test(tag) && tag === tagOf(value)) refill(held, value)
    else merge(store.$state, { [key]: value })
    if (isRef(held) && vue.isShallow(held)) vue.triggerRef(held as never)
  }
}
