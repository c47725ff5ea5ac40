import type { Binding } from './binding'

const { defineProperty, getOwnPropertyDescriptor } = Reflect
const { create, is, seal } = Object

// Tests must not be able to spy on or replace what they could not under Node's loader.
const readOnly: ProxyHandler<object> = {
  set: () => false,
  defineProperty(target, key, wanted) {
    const current = getOwnPropertyDescriptor(target, key)
    const changes =
      !current || wanted.writable === false || ('value' in wanted && !is(wanted.value, current.value))
    // Vitest explains this error when it finds these words in it.
    if (current && (changes || !defineProperty(target, key, wanted))) {
      throw new TypeError(`Cannot redefine property: ${String(key)}`)
    }
    return !changes
  },
}

/** An object that acts as a module's namespace. `fill` is a step of its own, as a namespace may contain itself. */
export function createNamespace(): { namespace: object; fill(bindings: Map<string, Binding>): void } {
  const target: Record<string, unknown> = create(null)
  return {
    namespace: new Proxy(target, readOnly),
    fill(bindings) {
      for (const name of [...bindings.keys()].sort()) {
        bindings.get(name)!.mirror((value) => (target[name] = value))
      }
      defineProperty(target, Symbol.toStringTag, { value: 'Module' })
      seal(target)
    },
  }
}
