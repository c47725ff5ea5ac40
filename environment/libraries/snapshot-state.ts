import { isComputed, isRef, rawOf } from './vue'
import type { Modules } from './libraries'
import { isData, put, tagOf } from './copy-data'

type Entries = [unknown, unknown][]

/** Stands for the value of a getter or a read-only property. */
const fixed = Symbol('fixed')

function entriesOf(object: object): Entries {
  if (isRef(object)) return [['value', object.value]]
  const tag = tagOf(object)
  if (tag === 'Date') return [['time', +object]]
  if (tag === 'Map' || tag === 'Set') return [...(object as Map<unknown, unknown>).entries()]
  return Reflect.ownKeys(object).map((key) => {
    const descriptor = Object.getOwnPropertyDescriptor(object, key)!
    return [key, descriptor.writable ? descriptor.value : fixed]
  })
}

/** A spy on a getter turns a property into one, and restoring the spy turns it back. Such a property is the test's to put back. */
function withoutFixed(before: Entries, now: Entries): [Entries, Entries] {
  const keys = new Set([...before, ...now].flatMap(([key, value]) => (value === fixed ? [key] : [])))
  const others = (entries: Entries): Entries => entries.filter(([key]) => !keys.has(key))
  return [others(before), others(now)]
}

const areSame = (a: Entries, b: Entries): boolean =>
  a.length === b.length &&
  a.every(([key, value], at) => Object.is(key, b[at]![0]) && Object.is(value, b[at]![1]))

/** Writes through the reactive proxy, so that whatever depends on the object hears of it. */
function restore(object: object, entries: Entries, now: Entries, vue: Modules['vue']): void {
  if (isRef(object)) return void (object.value = entries[0]![1])
  const tag = tagOf(object)
  if (tag === 'Date') return void (object as Date).setTime(entries[0]![1] as number)
  const proxy = vue.reactive(object) as any
  if (tag === 'Map' || tag === 'Set') {
    proxy.clear()
    for (const [key, value] of entries) (tag === 'Map' ? proxy.set : proxy.add).call(proxy, key, value)
    return
  }
  const saved = new Map(entries as [PropertyKey, unknown][])
  const kept = now.filter(([key]) => saved.has(key as PropertyKey))
  const inOrder = Array.isArray(object) || kept.every(([key], index) => key === entries[index]![0])
  for (const [key] of now)
    if (!inOrder || !saved.has(key as PropertyKey)) Reflect.deleteProperty(proxy, key as PropertyKey)
  for (const [key, value] of saved) {
    if (key === '__proto__') put(object, key, value)
    else if (!Object.hasOwn(object, key) || !Object.is(Reflect.get(object, key), value)) proxy[key] = value
  }
}

/**
 * Remembers what each object within some state holds. The result puts that back into the very same objects,
 * so references that components and modules keep stay good, and so do cycles and class instances.
 * It returns whether anything had changed.
 */
export function snapshotState(state: object, vue: Modules['vue']): () => boolean {
  const saved = new Map<object, Entries>()
  const pending: unknown[] = [state]
  while (pending.length > 0) {
    const value = pending.pop()
    if (typeof value !== 'object' || value === null) continue
    const object = rawOf(value)
    if (saved.has(object) || (isRef(object) ? isComputed(object) : !isData(object))) continue
    const entries = entriesOf(object)
    saved.set(object, entries)
    for (const [, child] of entries) pending.push(child)
  }

  return () => {
    let changed = false
    for (const [object, entries] of saved) {
      const found = entriesOf(object)
      if (areSame(entries, found)) continue
      const [before, now] = withoutFixed(entries, found)
      if (areSame(before, now)) continue
      restore(object, before, now, vue)
      changed = true
    }
    return changed
  }
}
