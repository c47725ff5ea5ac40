import { during, replace } from '../../environment/kernel/intercept'
import type { Undo } from '../../environment/kernel/undo'

const names = ['localStorage', 'sessionStorage'] as const

/**
 * Node has these globals of its own from version 25 on, and Vitest before 5 then leaves them in place of the
 * window's. Its `localStorage` is undefined, and its `sessionStorage` is no `Storage` of the DOM and outlives the
 * window. This puts the window's there, whether it is jsdom's or happy-dom's, and leaves a user's stub alone.
 */
export function exposeWindowStorage(global: typeof globalThis): Undo {
  const window = windowBehind(global.document)
  if (!window || window === global) return () => {}
  const undos = names
    .filter((name) => isNodes(name, global))
    .map((name) => {
      const before = Object.getOwnPropertyDescriptor(global, name)!
      // Read late: an opaque origin has no storage, and must throw only when a test asks for it.
      let read = (): unknown => window[name]
      Object.defineProperty(global, name, {
        get: () => read(),
        set(value) {
          read = () => value
        },
      })
      return () => Object.defineProperty(global, name, before)
    })
  return () => undos.forEach((undo) => undo())
}

/** Vitest points a document's own `defaultView` at Node's global. Its class still knows the window. */
function windowBehind(document?: Document): typeof globalThis | undefined {
  return document && Reflect.get(Object.getPrototypeOf(document), 'defaultView', document)
}

/** Only the value can tell, since Node's setter keeps an assigned stub behind Node's getter. */
function isNodes(name: (typeof names)[number], global: typeof globalThis): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(global, name)
  if (!descriptor?.get || !descriptor.configurable) return false
  try {
    const storage: Storage | undefined = during(
      replace(process, 'emitWarning', () => {}),
      () => global[name],
    )
    return !storage?.getItem || String(storage.constructor).startsWith('function Storage() { [native code]')
  } catch {
    return true
  }
}
