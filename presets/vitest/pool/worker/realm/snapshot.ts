import { types } from 'node:util'

// Taken before a test can replace them.
const { apply, defineProperty, deleteProperty, getOwnPropertyDescriptor, getPrototypeOf } = Reflect
const { isExtensible, ownKeys, setPrototypeOf } = Reflect
const { hasOwn, is } = Object
const { isArrayBufferView, isMap, isSet } = types

type Collection = Map<unknown, unknown> | Set<unknown>

interface State {
  target: object
  prototype: object | null
  extensible: boolean
  keys: (string | symbol)[]
  descriptors: PropertyDescriptor[]
  /** Keys that change with the object's own work, and are left alone. */
  ignored?: RegExp
}

/** A value behind a getter and a setter, such as `EventEmitter.defaultMaxListeners`. */
interface Setting {
  target: object
  descriptor: PropertyDescriptor
  value: unknown
}

/** Remembers every object that can be reached from some roots, and puts them all back. */
export class Snapshot {
  readonly #known = new Map<object, State | undefined>()
  readonly #ignored = new Map<object, RegExp>()
  readonly #states: State[] = []
  readonly #settings: Setting[] = []
  readonly #collections: [Collection, [unknown, unknown][]][] = []
  readonly #follows: (value: object) => boolean

  /** `follows` chooses among the objects that a root leads to. */
  constructor(follows: (value: object) => boolean = () => true) {
    this.#follows = follows
  }

  has(target: object): boolean {
    return this.#known.get(target) !== undefined
  }

  /** Keeps an object, and what only it leads to, out of the snapshot. */
  exclude(target: object): void {
    this.#known.set(target, undefined)
  }

  /** Leaves out some keys of an object that is still to be added. */
  ignore(target: object, keys: RegExp): void {
    this.#ignored.set(target, keys)
  }

  /** Remembers the objects that are not known yet. */
  add(root: unknown): void {
    const queue = [root]
    for (const target of queue) {
      if (!isObject(target) || this.#known.has(target) || isArrayBufferView(target)) continue
      if (target === root || this.#follows(target)) this.#remember(target, queue, this.#ignored.get(target))
    }
  }

  /** Throws if something cannot be put back. */
  restore(): void {
    const states = this.#states
    for (let index = 0; index < states.length; index++) restoreState(states[index]!)
    for (const { target, descriptor, value } of this.#settings) {
      if (!is(apply(descriptor.get!, target, []), value)) apply(descriptor.set!, target, [value])
    }
    for (const [collection, entries] of this.#collections) restoreEntries(collection, entries)
  }

  /** Names something that is not as it was, if there is any. */
  findChange(): string | undefined {
    for (const { target, prototype, extensible, keys, descriptors } of this.#states) {
      if (getPrototypeOf(target) !== prototype || isExtensible(target) !== extensible) return 'a whole object'
      const present = ownKeys(target)
      const changed =
        keys.find((key, index) => !isSame(getOwnPropertyDescriptor(target, key), descriptors[index]!)) ??
        (present.length > keys.length ? present.find((key) => !keys.includes(key)) : undefined)
      if (changed !== undefined) return `the property ${String(changed)}`
    }
    return undefined
  }

  restoreOnly(target: object): void {
    restoreState(this.#known.get(target)!)
  }

  #remember(target: object, found: unknown[], ignored?: RegExp): void {
    const listKeys = () => ownKeys(target).filter((key) => !ignored?.test(String(key)))
    // First, as a getter that loads its value late may replace itself.
    if (!isPrototype(target)) for (const key of listKeys()) this.#readGetter(target, key, found)

    const keys = listKeys()
    const descriptors = keys.map((key) => getOwnPropertyDescriptor(target, key)!)
    const prototype = getPrototypeOf(target)
    const state = { target, prototype, extensible: isExtensible(target), keys, descriptors, ignored }
    this.#known.set(target, state)
    this.#states.push(state)
    found.push(prototype)
    for (const { value } of descriptors) found.push(value)

    if (isMap(target) || isSet(target)) {
      const entries = [...(target as Collection).entries()]
      this.#collections.push([target as Collection, entries])
      for (const [key, value] of entries) found.push(key, value)
    }
  }

  #readGetter(target: object, key: string | symbol, found: unknown[]): void {
    const descriptor = getOwnPropertyDescriptor(target, key)
    // The first is a file on disk, and the second's getters tell of the last match.
    if (!descriptor?.get || key === 'localStorage' || target === RegExp) return
    const { emitWarning } = process
    process.emitWarning = () => {}
    try {
      const value: unknown = apply(descriptor.get, target, [])
      found.push(value)
      const stays = getOwnPropertyDescriptor(target, key)?.get === descriptor.get
      if (stays && descriptor.set) this.#settings.push({ target, descriptor, value })
    } catch {
      // It is meant for an instance.
    } finally {
      process.emitWarning = emitWarning
    }
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null)
}

function isPrototype(target: object): boolean {
  return hasOwn(target, 'constructor')
}

function restoreState({ target, prototype, extensible, keys, descriptors, ignored }: State): void {
  if (extensible && !isExtensible(target)) throw new Error('a shared object was frozen or sealed')
  if (getPrototypeOf(target) !== prototype) setPrototypeOf(target, prototype)

  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!
    const before = descriptors[index]!
    const now = getOwnPropertyDescriptor(target, key)
    if (isSame(now, before)) continue
    // Without a prototype, as `Object.prototype` may be what is spoiled.
    if (!defineProperty(target, key, { __proto__: null, ...before } as PropertyDescriptor)) refuse(key)
  }

  const present = ownKeys(target)
  if (present.length === keys.length) return
  for (const key of present) {
    if (!keys.includes(key) && !ignored?.test(String(key)) && !deleteProperty(target, key)) refuse(key)
  }
}

function isSame(a: PropertyDescriptor | undefined, b: PropertyDescriptor): boolean {
  if (!a || a.enumerable !== b.enumerable || a.configurable !== b.configurable) return false
  return a.writable === undefined
    ? a.get === b.get && a.set === b.set && b.writable === undefined
    : a.writable === b.writable && is(a.value, b.value)
}

function refuse(key: string | symbol): never {
  throw new Error(`the property ${String(key)} cannot be put back`)
}

function restoreEntries(collection: Collection, entries: [unknown, unknown][]): void {
  const map = isMap(collection) ? collection : undefined
  const isKept = ([key, value]: [unknown, unknown]) =>
    collection.has(key) && (!map || is(map.get(key), value))
  if (collection.size === entries.length && entries.every(isKept)) return
  collection.clear()
  for (const [key, value] of entries) {
    if (map) map.set(key, value)
    else (collection as Set<unknown>).add(key)
  }
}
