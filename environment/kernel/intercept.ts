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

/** Routes calls of a method through `around`. Once undone it is inert, even if a spy still holds it. */
export function intercept(owner: object, key: string, around: Around): Undo {
  let active = true
  const putBack = replace(
    owner,
    key,
    surround(Reflect.get(owner, key), (call, args, receiver) =>
      active ? around(call, args, receiver) : call(...args),
    ),
  )
  return () => {
    active = false
    putBack()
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
