import { adoptDomException, localize, partsOf, tagOf } from './localize'
import type { BrowserApiName } from './options'
import type { Page } from './page'
import { refusal, refusing } from './refusal'

export type Clone = <T>(value: T, options?: StructuredSerializeOptions) => T

/** Node's clone, which would turn each of the DOM's objects into `{}`. What `isKept` names is passed on as it is. */
export function createClone(
  page: Page,
  api: BrowserApiName,
  isKept: (value: object) => boolean = () => false,
): Clone {
  const { Blob, File, DOMException, DOMRect } = globalThis
  const nodeClone = page.node.global.structuredClone
  adoptDomException(page)

  function copyOf(value: object): object {
    if (value instanceof File)
      return new File([value], value.name, { type: value.type, lastModified: value.lastModified })
    if (value instanceof Blob) return new Blob([value], { type: value.type })
    if (value instanceof DOMException) return new DOMException(value.message, value.name)
    if (tagOf(value) === 'DOMRect') return DOMRect.fromRect(value)
    throw new DOMException(refusal(api, `${tagOf(value)} object could not be cloned.`), 'DataCloneError')
  }

  /** Walks the value and its clone side by side, and gives what must stand in the clone's place. */
  function mend(value: any, clone: any, seen: Map<object, unknown>): any {
    if (typeof value !== 'object' || value === null || typeof clone !== 'object' || clone === null)
      return clone
    if (seen.has(value)) return seen.get(value)
    const tag = tagOf(clone)
    if (isKept(value)) return value
    if (tag === 'Object' && tagOf(value) !== tag && tagOf(value) in globalThis)
      return seen.set(value, copyOf(value)).get(value)
    seen.set(value, clone)
    if (tag === 'Map' || tag === 'Set') {
      const originals = partsOf(value)
      const parts = partsOf(clone).map((part, index) => mend(originals[index], part, seen))
      clone.clear()
      for (let at = 0; at < parts.length; at += 2)
        clone[tag === 'Map' ? 'set' : 'add'](parts[at], parts[at + 1])
    } else if (tag === 'Object' || tag === 'Array') {
      for (const key of Object.keys(clone))
        clone[key] = mend(Object.getOwnPropertyDescriptor(value, key)?.value, clone[key], seen)
    }
    return clone
  }

  return function structuredClone(value, options) {
    try {
      const clone = refusing(api, () => nodeClone(value, options))
      return mend(value, localize(page, clone), new Map())
    } catch (error) {
      throw localize(page, error)
    }
  }
}

export function supplyStructuredClone(page: Page): void {
  const members = { structuredClone: createClone(page, 'structuredClone') }
  const present = globalThis.structuredClone
  const isNodes = present === page.node.global.structuredClone && !('_isMockFunction' in present)
  if (isNodes && page.isJsdom) page.mend(globalThis, members)
  else page.supply(globalThis, members)
}
