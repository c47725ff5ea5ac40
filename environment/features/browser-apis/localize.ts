import type { Page } from './page'

// The language's classes only: Node 24 aborts when another realm is the first to read its `DOMException`.
const builtIn =
  /^(Object|Boolean|Number|String|Date|RegExp|Map|Set|DataView|ArrayBuffer|\w*Array|(Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error)$/

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

/** The values that an object holds, in the order in which a structured clone copies them. No getter is run. */
export function partsOf(value: object): unknown[] {
  if (ArrayBuffer.isView(value)) return [value.buffer]
  if (tagOf(value) === 'Map' || tagOf(value) === 'Set') return [...(value as Set<unknown>).entries()].flat()
  return Object.keys(value).map((key) => Object.getOwnPropertyDescriptor(value, key)?.value)
}

/** Makes fresh data or an error from Node an instance of the test's own classes, so that it compares equal there. */
export function localize<T>(page: Page, root: T): T {
  const seen = new Set<unknown>([root])
  for (const value of seen) {
    if (typeof value !== 'object' || value === null) continue
    const prototype = Object.getPrototypeOf(value)
    const name = prototype?.constructor?.name
    if (name === 'DOMException' && page.isJsdom && !(value instanceof DOMException)) {
      // The very object must stay, as it may be a signal's reason. jsdom's getters do not work on it.
      for (const key of ['name', 'message', 'code'])
        Object.defineProperty(value, key, { value: Reflect.get(value, key), configurable: true })
      Object.setPrototypeOf(value, DOMException.prototype)
    } else if (builtIn.test(name) && prototype === Reflect.get(page.node.global, name)?.prototype)
      Reflect.setPrototypeOf(value, Reflect.get(globalThis, name).prototype)
    for (const part of partsOf(value)) seen.add(part)
  }
  return root
}

/** The same for what a promise of Node's gives, or fails with. */
export async function localizeOutcome<T>(page: Page, work: () => Promise<T>): Promise<T> {
  try {
    return localize(page, await work())
  } catch (error) {
    throw localize(page, error)
  }
}

/** Under Vitest, jsdom's `DOMException` extends the `Error` of a realm that the test never sees. */
export function adoptDomException(page: Page): void {
  if (page.isJsdom && !(DOMException.prototype instanceof Error))
    Object.setPrototypeOf(DOMException.prototype, Error.prototype)
}
