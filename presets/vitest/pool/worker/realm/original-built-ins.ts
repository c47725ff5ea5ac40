// The pool's loader and its parser run in the same realm as the tests, and what they work out is kept for later files
// and on disk. Under a test's stub of, say, `Array.prototype.join`, they would work out nonsense.
// The code here runs among such stubs, so it calls no method of an array or an object, and uses no iterator.
import { needOwnProcess } from '../leave'

const { defineProperty, deleteProperty, getOwnPropertyDescriptor, getPrototypeOf, ownKeys, setPrototypeOf } =
  Reflect
const { is } = Object

type Key = string | symbol
type Descriptors = Record<Key, PropertyDescriptor | undefined>

interface Original {
  target: object
  keys: Key[]
  descriptors: Descriptors
  /** Whether a property that was added is to be taken away. */
  isWhole: boolean
}

/** A list of what was taken away. */
type Stub = { target: object; key: Key; descriptor: PropertyDescriptor | undefined; next: Stub } | undefined

const classes = [Array, Boolean, Function, Map, Number, Object, RegExp, Set, String, WeakMap, WeakSet]
const otherGlobals = ['BigInt', 'JSON', 'Math', 'Proxy', 'Reflect', 'Symbol', 'parseFloat', 'parseInt']

let originals: Original[] = []
let isInside = false

/** Takes the language's built-ins, as they are now, for the originals. */
export function rememberBuiltIns(): void {
  const iterators = [[], '', new Map(), new Set()].map((it) => getPrototypeOf(it[Symbol.iterator]())!)
  const targets = [
    ...classes,
    ...classes.map((it) => it.prototype),
    ...iterators,
    getPrototypeOf(iterators[0]!)!,
    JSON,
    Math,
  ]
  originals = targets.map((target) => remember(target, ownKeys(target), true))
  originals.push(remember(globalThis, [...classes.map(({ name }) => name), ...otherGlobals], false))
}

/** Runs `work` with the original built-ins, and then gives the test its stubs back. */
export function withoutStubs<T>(work: () => T): T {
  if (isInside) return work()
  let stubs: Stub
  isInside = true
  try {
    const isClean = removeStubs(
      (target, key, descriptor) => (stubs = { target, key, descriptor, next: stubs }),
    )
    if (!isClean) needOwnProcess('it has changed a built-in for good')
    return work()
  } finally {
    isInside = false
    for (let stub = stubs; stub; stub = stub.next) put(stub.target, stub.key, stub.descriptor)
  }
}

/** Puts the original built-ins back. Gives `false` if a stub cannot be moved. */
export function removeStubs(onStub?: (target: object, key: Key, stub?: PropertyDescriptor) => void): boolean {
  let isClean = true
  for (let index = 0; index < originals.length; index++) {
    const { target, keys, descriptors, isWhole } = originals[index]!
    const visit = (key: Key): void => {
      const now = getOwnPropertyDescriptor(target, key)
      const original = descriptors[key]
      if (now && original && is(now.value, original.value) && now.get === original.get) return
      if (put(target, key, original)) onStub?.(target, key, now)
      else isClean = false
    }
    for (let at = 0; at < keys.length; at++) visit(keys[at]!)
    const present = isWhole ? ownKeys(target) : keys
    if (present.length === keys.length) continue
    for (let at = 0; at < present.length; at++) if (!descriptors[present[at]!]) visit(present[at]!)
  }
  return isClean
}

function remember(target: object, keys: Key[], isWhole: boolean): Original {
  const descriptors: Descriptors = Object.create(null)
  for (const key of keys) descriptors[key] = getOwnPropertyDescriptor(target, key)
  return { target, keys, descriptors, isWhole }
}

function put(target: object, key: Key, descriptor: PropertyDescriptor | undefined): boolean {
  if (!descriptor) return deleteProperty(target, key)
  setPrototypeOf(descriptor, null)
  return defineProperty(target, key, descriptor)
}
