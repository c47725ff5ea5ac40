import type { Undo } from '../../kernel/undo'

/**
 * jsdom locks the methods of `location`, as browsers do. This puts an object in its place that forwards to it, and
 * whose members can be spied on. Where the window does not allow that, it does nothing.
 */
export function makeLocationSpyable(): Undo {
  const real = document.location
  const before = Object.getOwnPropertyDescriptor(globalThis, 'location')
  if (!before?.configurable || globalThis.location !== real) return () => {}
  let current: unknown = Object.create(Object.getPrototypeOf(real))
  for (const [key, { get, set, value }] of Object.entries(Object.getOwnPropertyDescriptors(real))) {
    const member = get
      ? { get: get.bind(real), set: set?.bind(real) }
      : { value: value.bind(real), writable: true }
    Object.defineProperty(current, key, { ...member, enumerable: true, configurable: true })
  }
  const get = (): unknown => current
  // A URL is a page load. Any other value is the test's own stub.
  const set = (value: any): unknown =>
    typeof value === 'string' || value instanceof URL ? (real.href = String(value)) : (current = value)
  Object.defineProperty(globalThis, 'location', { get, set, enumerable: true, configurable: true })
  return () => void Object.defineProperty(globalThis, 'location', before)
}
