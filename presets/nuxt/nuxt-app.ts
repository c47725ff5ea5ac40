// The private parts of Nuxt and of its test utilities. Neither has an API that lists an app's state and data, syncs
// `useRoute()` with the router, or tells what `mockNuxtImport` has replaced. A part that is missing is left alone.
import type { App, Ref } from 'vue'
import type { Router } from 'vue-router'
import type { Instance } from '../../environment/libraries/vue'

type Table<Value = unknown> = Record<string, Value>

export interface AsyncData extends Record<'data' | 'status' | 'error', Ref<unknown>> {
  /** Stops it from hearing of refreshes, and aborts its request. */
  _off?(): void
}

export interface NuxtApp {
  vueApp: App
  $router: Router
  $pinia?: unknown
  payload: { state: Table; data: Table; _errors?: Table; once?: Set<string>; error?: unknown }
  static?: { data: Table }
  /** What `useRoute()` gives. With `pages/`, it follows the router only once a page has rendered, or on `sync`. */
  _route: { sync?(): void }
  _state?: Table
  _once?: Table
  _asyncData?: Table<AsyncData | undefined>
  _asyncDataPromises?: Table
  _middleware?: { global: unknown[]; named: Table }
}

/** Nuxt puts `useNuxtApp` on the window as it starts, which is in a `beforeAll` of its test utilities. */
export function findNuxtApp(): NuxtApp | undefined {
  try {
    const nuxt: NuxtApp | undefined = Reflect.get(globalThis, 'useNuxtApp')?.()
    return nuxt?.$router && nuxt.vueApp ? nuxt : undefined
  } catch {
    // It is there a moment before the app is.
    return undefined
  }
}

export const isNuxtsOwnApp = (app: App): boolean => Reflect.get(app, '$nuxt')?.vueApp === app

/** `mountSuspended` and `renderSuspended` mount a wrapper. Inside it, this helper navigates, and then renders a copy. */
export const isSuspendedHelper = (instance?: Instance | null): boolean =>
  /^(?:MountSuspended|Render)Helper$/.test(instance?.type.name ?? '')

/** Those of these auto-imports that `mockNuxtImport` has replaced in this file. */
export function mockedImports(names: string[]): string[] {
  const modules = Object.values<Table<any>>(Reflect.get(globalThis, '__NUXT_VITEST_MOCKS') ?? {})
  return names.filter((name) =>
    modules.some((module) => name in module && module[name] !== module.__NUXT_VITEST_MOCKS_ORIGINAL?.[name]),
  )
}

/** Nuxt's `fetch` answers a path by itself, and also any URL that `registerEndpoint` was given. */
export function isAnsweredByNuxt(address: string): boolean {
  const endpoints: Set<string> | undefined = Reflect.get(globalThis, '__registry')
  return address.startsWith('/') || [address, address.split('?')[0]!].some((url) => endpoints?.has(url))
}

/** `$fetch` keeps the `fetch` that it was made with, which is from before ours. */
export function remakeDollarFetch(): void {
  const made = Reflect.get(globalThis, '$fetch')?.create?.({}, { fetch })
  if (made) Reflect.set(globalThis, '$fetch', made)
}
