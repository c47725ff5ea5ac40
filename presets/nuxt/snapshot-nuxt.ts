import { trackEntries } from '../../environment/kernel/tracker'
import { snapshotLists, type Undo } from '../../environment/kernel/undo'
import type { Modules } from '../../environment/libraries/libraries'
import { snapshotState } from '../../environment/libraries/snapshot-state'
import type { NuxtApp } from './nuxt-app'

/** Puts something back, and says whether it had changed. */
type PutBack = () => unknown

const all =
  (parts: PutBack[]): PutBack =>
  () =>
    parts.map((putBack) => putBack()).includes(true)

/** Remembers which value each key of an object has. `onRemove` gets each value that was added since. */
function snapshotKeys<Value>(
  find: () => Record<string, Value> | undefined,
  onRemove?: (value: Value) => void,
): PutBack {
  return trackEntries(
    () => new Map(Object.entries(find() ?? {})),
    (key, value) => {
      const table = find()!
      if (value !== undefined) return void (table[key] = value)
      onRemove?.(table[key]!)
      delete table[key]
    },
  ).revert
}

/** `useState`, `useError` and `callOnce`. State that a `callOnce` had set would otherwise never be set again. */
export function snapshotNuxtState(nuxt: NuxtApp, vue: Modules['vue']): PutBack {
  const { payload } = nuxt
  const { error } = payload
  return all([
    snapshotState([payload.state, payload.once], vue),
    snapshotKeys(() => nuxt._state),
    snapshotKeys(() => nuxt._once),
    () => void (payload.error = error),
  ])
}

/** `useAsyncData`, `useFetch` and `useNuxtData`. */
export function snapshotNuxtData(nuxt: NuxtApp, vue: Modules['vue']): PutBack {
  const lasting = Object.values(nuxt._asyncData ?? {}).flatMap((one) => (one ? [one.data, one.status] : []))
  const tables = [nuxt.payload.data, nuxt.payload._errors, nuxt.static?.data, nuxt._asyncDataPromises]
  return all([
    snapshotKeys(
      () => nuxt._asyncData,
      (one) => one?._off?.(),
    ),
    ...tables.map((table) => snapshotKeys(() => table)),
    snapshotState(lasting, vue),
  ])
}

/** What `addRouteMiddleware` adds. */
export function snapshotMiddleware({ _middleware }: NuxtApp): Undo {
  return all([snapshotLists(_middleware ? [_middleware.global] : []), snapshotKeys(() => _middleware?.named)])
}
