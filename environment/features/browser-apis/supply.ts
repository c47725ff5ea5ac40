import { replace } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'

/** Adds each member that `owner` lacks, as a plain, writable value. */
export function supply(owner: object | undefined, members: Record<string, unknown>): Undo {
  const missing = owner
    ? Object.entries(members).filter(([name]) => Reflect.get(owner, name) === undefined)
    : []
  return combine(...missing.map(([name, value]) => replace(owner!, name, value)))
}

/** Sets a global that is made on first use, for values that are slow to load. It then becomes a plain value. */
export function defineLazily(name: string, make: (previous: () => any) => unknown): Undo {
  const before = Object.getOwnPropertyDescriptor(globalThis, name)
  const settle = (value: unknown): unknown => {
    Object.defineProperty(globalThis, name, { value, configurable: true, writable: true })
    return value
  }
  const previous = (): unknown => (before?.get ? before.get.call(globalThis) : before?.value)
  Object.defineProperty(globalThis, name, {
    configurable: true,
    get: () => settle(make(previous)),
    set: settle,
  })
  return () =>
    void (before ? Object.defineProperty(globalThis, name, before) : Reflect.deleteProperty(globalThis, name))
}
