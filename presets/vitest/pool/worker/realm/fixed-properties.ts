// `Object.defineProperty(window, 'matchMedia', { value })` makes a property that nothing can remove, and Vitest and most
// setup files do so. There is no other way to undo it than to leave the property configurable, and act as if it were not.
import { needOwnProcess } from '../leave'
import { routeCalls } from '../watch-calls'

const { apply, defineProperty, getOwnPropertyDescriptor, ownKeys } = Reflect

type Define = (target: object, key: PropertyKey, descriptor: PropertyDescriptor) => unknown

export interface FixedProperties {
  /** A `delete` cannot be made to fail, so a file that removed one is run again where it does. */
  check(): void
  forget(): void
}

/** Keeps removable what is defined on shared objects. */
export function softenFixedProperties(isShared: (target: object) => boolean): FixedProperties {
  const fixed = new Map<object, Set<PropertyKey>>()
  const nameOf = (key: PropertyKey) => (typeof key === 'symbol' ? key : String(key))

  function check(): void {
    for (const [target, keys] of fixed) for (const key of keys) checkOne(target, key)
  }

  function checkOne(target: object, key: PropertyKey): void {
    if (fixed.get(target)?.has(nameOf(key)) && !getOwnPropertyDescriptor(target, key)) {
      needOwnProcess(`it deletes the fixed property ${String(key)}`)
    }
  }

  function disguise(target: object, key: PropertyKey, descriptor?: PropertyDescriptor) {
    if (descriptor && fixed.get(target)?.has(nameOf(key))) descriptor.configurable = false
    return descriptor
  }

  function define(original: Define, target: object, key: PropertyKey, wanted: PropertyDescriptor): unknown {
    checkOne(target, key)
    const current = getOwnPropertyDescriptor(target, key)
    if (current && !current.configurable) return original(target, key, wanted)

    // The engine applies its rules to a stand-in, and throws what it would have thrown.
    const standIn = {}
    if (current) defineProperty(standIn, key, disguise(target, key, current)!)
    if (!original(standIn, key, wanted)) return false
    const result = getOwnPropertyDescriptor(standIn, key)!

    if (result.configurable) fixed.get(target)?.delete(nameOf(key))
    else fixed.set(target, (fixed.get(target) ?? new Set<PropertyKey>()).add(nameOf(key)))
    result.configurable = true
    return original(target, key, result)
  }

  const defineOrThrow: Define = Object.defineProperty
  for (const owner of [Object, Reflect]) {
    routeCalls(owner, 'defineProperty', (original, _, args) =>
      isShared(args[0]) ? define(original, args[0], args[1], args[2]) : apply(original, owner, args),
    )
    routeCalls(owner, 'getOwnPropertyDescriptor', (original, _, args) =>
      disguise(args[0], args[1], apply(original, owner, args)),
    )
  }
  routeCalls(Object, 'defineProperties', (original, _, args) => {
    const [target, descriptors] = args
    if (!isShared(target)) return apply(original, Object, args)
    for (const key of ownKeys(descriptors)) {
      if (getOwnPropertyDescriptor(descriptors, key)?.enumerable) {
        define(defineOrThrow, target, key, descriptors[key])
      }
    }
    return target
  })
  routeCalls(Object, 'getOwnPropertyDescriptors', (original, _, args) => {
    const descriptors = apply(original, Object, args)
    for (const key of fixed.get(args[0]) ?? []) disguise(args[0], key, descriptors[key])
    return descriptors
  })

  return { check, forget: () => fixed.clear() }
}
