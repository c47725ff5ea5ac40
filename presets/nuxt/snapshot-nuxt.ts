import { trackEntries } from '../../environment/kernel/tracker'
import type { Modules } from '../../environment/libraries/libraries'
import { snapshotState } from '../../environment/libraries/snapshot-state'
import type { NuxtApp, Started } from './nuxt-app'

/** Puts something back, and says whether it had changed. */
type PutBack = () => unknown

const all =
  (parts: PutBack[]): PutBack =>
  () =>
    parts.map((putBack) => putBack()).includes(true)

/** Remembers which value each key of an object has. `onRemove` gets each value that was added since. */
export function snapshotKeys<Value>(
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

/** `useLoadingIndicator`, `useAnnouncer` and `useRouteAnnouncer` each share one object, and count its users. */
export function snapshotSharedHelpers(nuxt: NuxtApp, vue: Modules['vue']): PutBack {
  const app = nuxt as unknown as Record<string, any>
  return all(
    ['_loadingIndicator', '_announcer', '_routeAnnouncer'].map((key): PutBack => {
      const helper = app[key]
      if (!helper)
        return () => {
          app[key]?._cleanup?.()
          delete app[key]
          delete app[`${key}Deps`]
        }
      const putBack = snapshotState(helper, vue)
      const wasIdle = helper.isLoading?.value === false
      // This stops the indicator's timers too.
      return () => (wasIdle && helper.finish({ force: true }), putBack())
    }),
  )
}

/** Nuxt's module keeps a mark that preview mode is on, and clears it only when a watcher of its own sees the mode off. */
export function snapshotPreviewMode({ nuxt, vue, importAsUser }: Started): PutBack {
  const { state } = nuxt.payload
  const key = '$s_preview-state'
  if (key in state) return () => {}
  // Nuxt's watcher outlives a call outside any component, and would throw on hearing that its state is gone.
  const forget = (): boolean => delete vue.toRaw(state)[key]
  async function turnOff(): Promise<true> {
    const { usePreviewMode } = await importAsUser('#app/composables/preview')
    const effects = vue.effectScope(true)
    effects.run(() => usePreviewMode({ shouldEnable: () => false }))
    effects.stop()
    forget()
    return true
  }
  return () => key in state && forget() && turnOff()
}
