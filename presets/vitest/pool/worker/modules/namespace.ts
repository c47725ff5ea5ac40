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
  const handler = { ...readOnly }
  const uninitialized: Record<string | symbol, true> = create(null)
  let remaining = 0

  function check(key: string | symbol): void {
    if (uninitialized[key]) throw new ReferenceError(`Cannot access '${String(key)}' before initialization`)
  }

  function assign(name: string, value: unknown): void {
    target[name] = value
    if (remaining === 0 || !uninitialized[name]) return
    delete uninitialized[name]
    // These traps slow down every read.
    if (--remaining === 0) handler.get = handler.getOwnPropertyDescriptor = undefined
  }

  return {
    namespace: new Proxy(target, handler),
    fill(bindings) {
      for (const name of [...bindings.keys()].sort()) {
        const binding = bindings.get(name)!
        target[name] = undefined
        binding.mirror((value) => assign(name, value))
        if (binding.isInitialized) continue
        uninitialized[name] = true
        remaining++
      }
      defineProperty(target, Symbol.toStringTag, { value: 'Module' })
      seal(target)
      if (remaining === 0) return
      handler.get = (_, key) => (check(key), target[key as string])
      handler.getOwnPropertyDescriptor = (_, key) => (check(key), getOwnPropertyDescriptor(target, key))
    },
  }
}
