import type { Undo } from '../../kernel/undo'
import { windowOf } from '../../libraries/jsdom-objects'

/**
 * jsdom locks the methods of `location`, as browsers do. This puts an object in its place that forwards to it, and
 * whose members can be spied on. Where the window does not allow that, it does nothing.
 */
export function makeLocationSpyable(
  onCall: (member: string) => void,
): { mend(): void; undo: Undo } | undefined {
  const real = document.location
  const before = Object.getOwnPropertyDescriptor(globalThis, 'location')
  if (!before?.configurable || globalThis.location !== real) return undefined
  const ours = Object.create(Object.getPrototypeOf(real))
  for (const [key, { get, set, value }] of Object.entries(Object.getOwnPropertyDescriptors(real))) {
    const forward = (...args: unknown[]): unknown => (onCall(key), (set ?? value).apply(real, args))
    const member = get ? { get: get.bind(real), set: set && forward } : { value: forward, writable: true }
    Object.defineProperty(ours, key, { ...member, enumerable: true, configurable: true })
  }
  let current = ours
  // Under Vitest, `window` is Node's global object. It keeps whatever is assigned, and suites stub with a URL object.
  const keepsAnyValue = windowOf(document, globalThis)?.window !== globalThis
  const isPageLoad = (value: unknown): boolean =>
    typeof value === 'string' || (value instanceof URL && !keepsAnyValue)
  const set = (value: unknown): unknown =>
    isPageLoad(value) ? (real.href = String(value)) : (current = value)
  const install = (): void =>
    void Object.defineProperty(globalThis, 'location', {
      get: () => current,
      set,
      enumerable: true,
      configurable: true,
    })
  install()
  return {
    /** A test that deleted `location` and assigned it back has left a plain property. */
    mend: () => void (globalThis.location === ours && ((current = ours), install())),
    undo: () => void Object.defineProperty(globalThis, 'location', before),
  }
}
