// The reactive state that a render has read, and how that is put back.
import { isPlainObject } from '../../libraries/copy-data'
import type { Modules } from '../../libraries/libraries'
import { snapshotState } from '../../libraries/snapshot-state'
import { onFirstChange, readsOf } from '../../libraries/untracked'
import { getterOf, isRef, peek, rawOf } from '../../libraries/vue'

type Vue = Modules['vue']

export interface Read {
  target: object
  key: any
}

export const valueOf = ({ target, key }: Read): unknown =>
  isRef(target) ? peek(target) : Object.getOwnPropertyDescriptor(target, key)?.value

/** What was read, with each computed replaced by what that reads. */
export function sourcesOf(vue: Vue, reads: Read[], seen = new Set<object>()): Read[] {
  return reads.flatMap((read): Read[] => {
    const { target } = read
    if (!target || seen.has(target)) return []
    if (!isRef(target)) return [read]
    seen.add(target)
    const getter = getterOf(target)
    return getter ? sourcesOf(vue, readsOf(vue, getter)[1], seen) : [{ target, key: 'value' }]
  })
}

function isEmptyList(value: unknown): boolean {
  const list: any = typeof value === 'object' && value && rawOf(value)
  return Array.isArray(list) || isPlainObject(list) ? Object.keys(list).length === 0 : list?.size === 0
}

/** A list that may be replaced by another has the key under which its owner holds it. A ref puts that back by itself. */
export function listIn(read: Read): Read[] {
  const whole = { target: read.target, key: undefined }
  if (isEmptyList(valueOf(read))) return [isRef(read.target) ? whole : read]
  return !isRef(read.target) && isEmptyList(read.target) ? [whole] : []
}

/** Calls `listener` inside the first write that changes or replaces the list. */
export function onFirstWrite(vue: Vue, { target, key }: Read, listener: () => void): void {
  const read = (): unknown => {
    const owner: any = isRef(target) ? target.value : vue.reactive(target)
    const list = key === undefined ? owner : owner[key]
    return list.size ?? Object.keys(list)
  }
  onFirstChange(vue, read, listener)
}

/** The result puts the same values back, and gives whether any had changed. */
export function snapshotValues(vue: Vue, reads: Read[]): () => boolean {
  const saved = reads.map((read) => ({ read, value: valueOf(read) }))
  return () => {
    const changed = saved.filter(({ read, value }) => !Object.is(valueOf(read), value))
    for (const { read, value } of changed) {
      // Vue would write into a ref that has taken the value's place, and that may be the app's.
      if (!isRef(read.target) && isRef(valueOf(read))) Reflect.set(read.target, read.key, NaN)
      Reflect.set(isRef(read.target) ? read.target : vue.reactive(read.target), read.key, value)
    }
    return changed.length > 0
  }
}

export function snapshotList(vue: Vue, list: Read): () => boolean {
  if (list.key === undefined) return snapshotState(list.target, vue)
  const undos = [snapshotValues(vue, [list]), snapshotState(valueOf(list) as object, vue)]
  return () => undos.map((undo) => undo()).includes(true)
}
