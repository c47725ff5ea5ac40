import type { Undo } from './undo'

export type AnyFunction = (...args: any[]) => any
export type Around = (call: AnyFunction, args: any[], receiver: any) => unknown

/** A proxy and not a wrapper, so that a spy stays a spy and a function keeps its length and properties. */
export function surround<F extends AnyFunction>(original: F, around: Around): F {
  return new Proxy(original, {
    apply: (target, receiver, args) =>
      around((...given) => Reflect.apply(target, receiver, given), args, receiver),
  })
}

/** Sets a property for the time being. The undo leaves it alone if someone else has set it since. */
export function replace(owner: object, key: PropertyKey, value: unknown): Undo {
  const before = Object.getOwnPropertyDescriptor(owner, key)
  const enumerable = before?.enumerable ?? false
  Object.defineProperty(owner, key, { value, enumerable, configurable: true, writable: true })
  return () => {
    if (Reflect.get(owner, key) !== value) return
    if (before) Object.defineProperty(owner, key, before)
    else Reflect.deleteProperty(owner, key)
  }
}

/**
 * A method of `owner`. Our wrapper will hide an inherited one, so that is looked up again for each use: a test may put
 * a spy on the prototype later.
 */
function methodOf(owner: object, key: string): AnyFunction {
  const first = Reflect.get(owner, key)
  const inherited = (): AnyFunction => Reflect.get(Object.getPrototypeOf(owner) ?? {}, key, owner)
  if (Object.hasOwn(owner, key) || inherited() !== first) return first
  // A patch of the prototype may have kept our wrapper as the original method, and would be called without end.
  let isInUse = false
  const use = <T>(work: (method: AnyFunction) => T): T => {
    if (isInUse) return work(first)
    isInUse = true
    return during(
      () => (isInUse = false),
      () => work(inherited() ?? first),
    )
  }
  const isOwner = (receiver: unknown): boolean =>
    !receiver || receiver === owner || Object.prototype.isPrototypeOf.call(owner, receiver)
  return new Proxy(first, {
    get: (_, name) => use((method) => Reflect.get(method, name)),
    has: (_, name) => use((method) => name in method),
    apply: (_, receiver, args) =>
      use((method) => Reflect.apply(isOwner(receiver) ? method : first, receiver, args)),
  })
}

/** Routes calls of a method through `around`. Once undone it is inert, even if a spy still holds it. */
export function intercept(owner: object, key: string, around: Around): Undo {
  let active = true
  const putBack = replace(
    owner,
    key,
    surround(methodOf(owner, key), (call, args, receiver) =>
      active ? around(call, args, receiver) : call(...args),
    ),
  )
  return () => {
    active = false
    putBack()
  }
}

/** Routes reads of `owner`'s own getter through `around`. The undo leaves it alone if someone else has set it since. */
export function interceptGetter(
  owner: object,
  key: string,
  around: (read: () => any, receiver: any) => unknown,
): Undo {
  const before = Object.getOwnPropertyDescriptor(owner, key)
  if (!before?.get) return () => {}
  function get(this: object): unknown {
    return around(() => before!.get!.call(this), this)
  }
  Object.defineProperty(owner, key, { get })
  return () => {
    if (Object.getOwnPropertyDescriptor(owner, key)?.get === get) Object.defineProperty(owner, key, before)
  }
}

/** Calls `listener` with the result of each call of a method, its receiver and its arguments. */
export function afterEachCall(
  owner: object | undefined,
  key: string,
  listener: (result: any, receiver: any, args: any[]) => unknown,
): Undo {
  if (!owner || typeof Reflect.get(owner, key) !== 'function') return () => {}
  return intercept(owner, key, (call, args, receiver) => {
    const result = call(...args)
    listener(result, receiver, args)
    return result
  })
}

/** Runs `work` with a change in force. */
export function during<T>(undo: Undo, work: () => T): T {
  try {
    return work()
  } finally {
    undo()
  }
}
