// Vue Router and Pinia keep their hooks, routes and subscribers in closures, with no way to list them, to put one first,
// or to take back one that someone else added. So for one synchronous call into the library, a method of arrays, sets
// or maps is replaced, to see which collection the library calls it on. If none turns up, the caller throws or goes without.
//
// The table of private APIs in docs/architecture.md lists the other patches of built-ins.
import { during, replace } from '../kernel/intercept'

/** The collection on which `work` calls this method: with this first argument, if one is given. */
export function receiverOf<T>(
  prototype: object,
  method: string,
  work: () => void,
  argument?: unknown,
): T | undefined {
  const original = Reflect.get(prototype, method)
  const found: { receiver?: T } = {}
  function probe(this: T, ...args: unknown[]): unknown {
    if (argument === undefined || args[0] === argument) found.receiver ??= this
    return Reflect.apply(original, this, args)
  }
  during(replace(prototype, method, probe), work)
  return found.receiver
}
