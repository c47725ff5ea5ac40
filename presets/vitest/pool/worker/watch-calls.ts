type AnyFunction = (...args: any[]) => any
type Trap = (original: AnyFunction, receiver: any, args: any[]) => unknown

const { apply, defineProperty, get, getOwnPropertyDescriptor } = Reflect

/** Routes calls of a method through `trap` for the life of the process. A proxy keeps its name, length and properties. */
export function routeCalls(owner: object | undefined, key: string, trap: Trap): void {
  const original: unknown = owner && get(owner, key)
  if (typeof original !== 'function') return
  const value = new Proxy(original as AnyFunction, { apply: trap })
  const enumerable = getOwnPropertyDescriptor(owner!, key)?.enumerable ?? true
  // Not by assignment, as some of Node's exports are getters.
  defineProperty(owner!, key, { value, enumerable, writable: true, configurable: true })
}

/** Has `listener` told before each call of a method, if this version of Node has it. */
export function watchCalls(owner: object | undefined, key: string, listener: (args: any[]) => void): void {
  routeCalls(owner, key, (original, receiver, args) => (listener(args), apply(original, receiver, args)))
}
