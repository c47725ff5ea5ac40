// A setup store may hold on to a part of its state, as in `watch(query.filters, …)` or `toRefs(user.value)`. A copy could
// not take the place of that part. To hold on to an object, the setup function has to read it, which Vue can tell us.
import type { Pinia } from 'pinia'
import type { Modules } from '../../libraries/libraries'
import { insideOf } from '../../libraries/pinia'
import { readsOf } from '../../libraries/untracked'
import { isRef, peek, rawOf } from '../../libraries/vue'

/** For each Pinia that `mockPinia` gave some state: by store id, the objects that the store's setup function has read. */
const held = new WeakMap<Pinia, Map<string, Set<unknown>>>()

export function followHeldObjects(pinia: Pinia): void {
  if (!held.has(pinia)) held.set(pinia, new Map())
}

export function runStoreSetup<T>(pinia: Pinia, vue: Modules['vue'], setup: () => T): T {
  const byId = held.get(pinia)
  if (!byId) return setup()
  const id = [...insideOf(pinia)._s.keys()].at(-1)!
  const [result, reads] = readsOf(vue, setup)
  // Pinia itself reads each key of an option store's state.
  const byStore = reads.filter(({ target }) => target !== rawOf(Object(rawOf(pinia.state.value)[id])))
  const valueOf = ({ target, key }: (typeof reads)[number]): unknown =>
    isRef(target) ? peek(target) : Object.getOwnPropertyDescriptor(target, key)?.value
  byId.set(
    id,
    new Set(byStore.map(valueOf).map((value) => rawOf(Object(isRef(value) ? peek(value) : value)))),
  )
  return result
}

/** In doubt, as for a store that was made before the mock, it does. */
export function mayHoldOnTo(pinia: Pinia, id: string, object: object): boolean {
  return held.get(pinia)?.get(id)?.has(rawOf(object)) ?? true
}
