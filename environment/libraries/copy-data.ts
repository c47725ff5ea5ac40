import { isMarkedRaw, isRef, peek, rawOf } from './vue'

export function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

/** True for an object literal of any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || tagOf(value) !== 'Object') return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Whether Vue would look inside this object. What it would not, we treat as an opaque value too. */
export function isData(raw: object): boolean {
  if (
    isMarkedRaw(raw) ||
    isRef(raw) ||
    ('nodeType' in raw && typeof Reflect.get(raw, 'cloneNode') === 'function')
  )
    return false
  return ['Object', 'Array', 'Map', 'Set', 'Date'].includes(tagOf(raw))
}

/** Assigns `__proto__` like any other key. */
export function put(target: object, key: PropertyKey, value: unknown): void {
  if (key === '__proto__' || key in target) {
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true })
  } else Reflect.set(target, key, value)
}

function blankLike(source: object, instances: boolean): object | undefined {
  if (!isData(source)) return undefined
  const prototype = Object.getPrototypeOf(source)
  const tag = tagOf(source)
  if (tag === 'Object') return instances || isPlainObject(source) ? Object.create(prototype) : undefined
  if (!instances && prototype?.constructor?.name !== tag) return undefined
  const blank =
    tag === 'Date' ? new Date(+source) : tag === 'Map' ? new Map() : tag === 'Set' ? new Set() : []
  if (Array.isArray(blank)) blank.length = (source as unknown[]).length
  return Object.setPrototypeOf(blank, prototype)
}

interface CopyOptions {
  /** Copy class instances too, and keep getters as getters: what state needs, where a payload needs values. */
  asState?: boolean
  limit?: number
  /** Asked of each ref and reactive object: whether no copy will do. */
  isLive?(ref: object): boolean
}

/** A deep copy, without recursion and keeping cycles. Gives `undefined` past the limit, and at a live ref. */
export function copyData<T>(
  root: T,
  { asState = false, limit = Infinity, isLive }: CopyOptions = {},
): { copy: T; count: number } | undefined {
  const copies = new Map<object, object>()
  const pending: { source: object; target: object; reactive: boolean }[] = []
  let count = 0
  let hasLiveRef = false

  function visit(value: unknown, inReactive: boolean): unknown {
    count++
    if (typeof value !== 'object' || value === null) return value
    try {
      const source = rawOf(value)
      hasLiveRef ||= source !== value && Boolean(isLive?.(value))
      const known = copies.get(source)
      if (known) return known
      // A copy of frozen state could be changed, and would not be the constant that the app compares it with.
      const target = asState && Object.isFrozen(source) ? undefined : blankLike(source, asState)
      if (!target) return value
      copies.set(source, target)
      pending.push({ source, target, reactive: inReactive || source !== value })
      return target
    } catch {
      // A revoked or hostile proxy is kept as it is.
      return value
    }
  }

  function copyProperty(source: object, target: object, key: PropertyKey, reactive: boolean): void {
    const descriptor = Object.getOwnPropertyDescriptor(source, key)
    if (!descriptor?.enumerable) return
    if (descriptor.get && asState) return void Object.defineProperty(target, key, descriptor)
    try {
      const value = Reflect.get(source, key)
      hasLiveRef ||= isRef(value) && Boolean(isLive?.(value))
      const unwraps = (reactive || asState) && !Array.isArray(source) && isRef(value)
      put(target, key, visit(unwraps ? peek(value) : value, reactive))
    } catch (error) {
      put(target, key, `[getter threw: ${(error as Error | null)?.message}]`)
    }
  }

  const copy = visit(root, false) as T
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { source, target, reactive } = next
    const tag = tagOf(source)
    if (count + (Array.isArray(source) ? source.length : 0) > limit) return undefined
    if (tag === 'Map') {
      for (const [key, value] of source as Map<unknown, unknown>) {
        ;(target as Map<unknown, unknown>).set(key, visit(value, reactive))
      }
    } else if (tag === 'Set') {
      for (const value of source as Set<unknown>) (target as Set<unknown>).add(visit(value, reactive))
    }
    for (const key of Reflect.ownKeys(source)) copyProperty(source, target, key, reactive)
  }
  return count > limit || hasLiveRef ? undefined : { copy, count }
}

export const isObject = (value: unknown): value is Record<string, any> =>
  typeof value === 'object' && value !== null
