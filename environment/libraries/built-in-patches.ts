// The only patches of the language's built-ins. Each lasts for one synchronous call into a library.
//
// Vue Router and Pinia keep their guards, routes and subscribers in closures, with no way to list them, put one first,
// or take back one that someone else added. And Vue Router navigates only through promises, though a test that has
// pushed expects to be there. Where a library no longer works this way, its caller fails or takes the slow path.
import { during, replace } from '../kernel/intercept'
import { callersOf } from '../kernel/stack'
import { combine } from '../kernel/undo'

/** The collection on which `work` calls this method: with this first argument, if one is given. */
export function receiverOf<T>(
  prototype: object,
  method: string,
  work: () => void,
  argument?: unknown,
): T | undefined {
  const original = Reflect.get(prototype, method)
  const receivers: T[] = []
  function probe(this: T, ...args: unknown[]): unknown {
    if (argument === undefined || args[0] === argument) receivers.push(this)
    return Reflect.apply(original, this, args)
  }
  during(replace(prototype, method, probe), work)
  return receivers[0]
}

/** While `work` runs, `make` answers `Promise.resolve` and `Promise.reject` for functions of these names, and no others. */
export function lendPromises<T>(
  callers: RegExp,
  make: (isResolved: boolean, value: unknown, caller: string) => unknown,
  work: () => T,
): T {
  const undos = (['resolve', 'reject'] as const).map((method) => {
    const original: (value: unknown) => unknown = Promise[method]
    return replace(Promise, method, function lent(this: unknown, value: unknown) {
      const caller = callersOf(lent, 1)[0]?.name ?? ''
      return callers.test(caller) ? make(method === 'resolve', value, caller) : original.call(this, value)
    })
  })
  return during(combine(...undos), work)
}
