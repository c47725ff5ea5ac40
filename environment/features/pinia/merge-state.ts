// Merges as `$patch` does, but for one thing: a store's default is often a constant of its module, which later tests need
// as it was. So the given values go into a copy of each object, wherever a copy can take the object's place.
import type { Pinia, StoreGeneric } from 'pinia'
import type { Undo } from '../../kernel/undo'
import { copyData, isData, isObject, isPlainObject, put, tagOf } from '../../libraries/copy-data'
import type { Modules } from '../../libraries/libraries'
import { isMarkedRaw, isRef, rawOf } from '../../libraries/vue'
import { mayHoldOnTo } from './held-objects'

type Values = Record<string, any>

/** Pinia's rule for what `$patch` merges key by key. A class instance counts, unless it has `toJSON`, as dates do. */
const isMergeable = (value: unknown): value is Values =>
  isObject(value) && tagOf(value) === 'Object' && typeof value.toJSON !== 'function' && !isRef(value)

/** Whether something inside an object points back at it, as a child does at its parent. */
function isInCycle(object: object): boolean {
  const seen = new Set<object>([object])
  for (const one of seen) {
    const inside = /^(?:Map|Set)$/.test(tagOf(one))
      ? [...(one as Set<unknown>).values()]
      : Object.values(Object.getOwnPropertyDescriptors(one)).map(({ value }) => value)
    for (const raw of inside.filter(isObject).map(rawOf)) {
      if (raw === object) return true
      if (isData(raw)) seen.add(raw)
    }
  }
  return false
}

function copyOf(object: object): Values {
  const copy = Object.create(Object.getPrototypeOf(object))
  for (const key of Reflect.ownKeys(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, key)!
    const isWritable = 'value' in descriptor && { writable: true }
    Object.defineProperty(copy, key, { ...descriptor, ...isWritable, configurable: true })
  }
  return copy
}

function refill(collection: any, items: any[]): void {
  if (Array.isArray(collection)) collection.length = 0
  else collection.clear()
  const tag = tagOf(collection)
  for (const [index, item] of items.entries()) {
    if (tag === 'Array') collection[index] = item
    else if (tag === 'Map') collection.set(...item)
    else collection.add(item)
  }
}

class Merger {
  /** For what could not be copied, and so was written into. */
  readonly undos: Undo[] = []
  /** For each given object that is being merged right now, its result. A cycle leads back to that result. */
  private readonly results = new Map<unknown, unknown>()

  constructor(
    private readonly vue: Modules['vue'],
    private readonly isHeldByStore: (object: object) => boolean,
  ) {}

  mergeKey(target: Values, key: string, given: unknown, held: unknown = rawOf(target)[key]): void {
    if (key === '__proto__') return put(target, key, given)
    const { isReactive, reactive } = this.vue
    const old = Object.hasOwn(target, key) ? target[key] : undefined
    // A setup store's own code holds on to what it made with `reactive()`, so that very object must get the values.
    const isHeld = isReactive(held)
    if (this.results.has(given)) this.set(target, key, this.results.get(given))
    else if (
      isHeld &&
      isObject(given) &&
      /^(?:Array|Map|Set)$/.test(tagOf(given)) &&
      tagOf(old) === tagOf(given)
    )
      this.replaceItems(old, given)
    else if (isHeld && isMergeable(old) && isMergeable(given)) this.mergeInto(old, given)
    else if (!isMergeable(old) || !isMergeable(given) || isWholeInstance(given, old))
      this.set(target, key, given)
    else if (!Object.isFrozen(old) && (this.isHeldByStore(old) || cannotBeCopied(old, isReactive(old))))
      this.mergeInto(old, given)
    else {
      const copy = copyOf(rawOf(old))
      // Through a proxy, a ref inside the object gets the value, and is not replaced by it.
      this.mergeInto(isReactive(old) ? reactive(copy) : copy, given)
      this.set(target, key, copy)
    }
  }

  private mergeInto(target: Values, given: Values): void {
    const [raw, prototype] = [rawOf(target), Object.getPrototypeOf(rawOf(target))]
    // A given instance keeps its methods.
    if (!isPlainObject(given) && Reflect.setPrototypeOf(raw, Object.getPrototypeOf(given)))
      this.undos.push(() => Reflect.setPrototypeOf(raw, prototype))
    this.results.set(given, raw)
    for (const [key, value] of Object.entries(given)) this.mergeKey(target, key, value)
    this.results.delete(given)
  }

  private set(target: Values, key: string, value: unknown): void {
    const [had, old] = [key in target, target[key]]
    target[key] = value
    this.undos.push(() => (had ? Reflect.set(target, key, old) : Reflect.deleteProperty(target, key)))
  }

  private replaceItems(collection: any, given: any): void {
    const old = [...rawOf(collection)]
    refill(collection, [...given])
    this.undos.push(() => refill(collection, old))
  }
}

/** A given instance that leaves nothing of the old value to keep, or that may have private fields, is taken as it is. */
function isWholeInstance(given: Values, old: Values): boolean {
  return !isPlainObject(given) && (isMarkedRaw(given) || Object.keys(old).every((key) => key in given))
}

/** An instance that Vue does not wrap may have private fields, and a copy of an object in a cycle would break the cycle. */
function cannotBeCopied(old: Values, isReactive: boolean): boolean {
  return (!isReactive && !isPlainObject(old)) || isInCycle(rawOf(old))
}

/** The result takes back each write, since the store may share what was written into, such as a module's `ref`. */
export function mergeState(pinia: Pinia, store: StoreGeneric, given: object, vue: Modules['vue']): Undo {
  const merger = new Merger(vue, (object) => mayHoldOnTo(pinia, store.$id, object))
  for (const [key, copy] of Object.entries(copyData(given, { asState: true })!.copy)) {
    const [held, original] = [rawOf(store)[key], Reflect.get(given, key)]
    // A store keeps an instance in a shallow ref when Vue must not wrap it, as for `#private` fields. A copy would lack those.
    const isOpaque = isRef(held) && vue.isShallow(held) && isMergeable(original) && !isPlainObject(original)
    merger.mergeKey(store.$state, key, isOpaque ? original : copy, held)
    if (isRef(held) && vue.isShallow(held)) vue.triggerRef(held as never)
  }
  return () =>
    merger.undos
      .splice(0)
      .reverse()
      .forEach((undo) => undo())
}
