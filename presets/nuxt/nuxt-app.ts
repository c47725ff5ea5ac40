// The private parts of Nuxt and of its test utilities. Neither has an API that lists an app's state and data, syncs
// `useRoute()` with the router, or tells what `mockNuxtImport` has replaced. A part that is missing is left alone.
import type { App, Ref } from 'vue'
import type { Router } from 'vue-router'
import type { AnyFunction } from '../../environment/kernel/intercept'
import type { Undo } from '../../environment/kernel/undo'
import type { Modules } from '../../environment/libraries/libraries'
import type { Instance } from '../../environment/libraries/vue'
import type { Runtime } from '../../matchers/runtime'

type Table<Value = unknown> = Record<string, Value>

export interface AsyncData extends Record<'data' | 'status' | 'error', Ref<unknown>> {
  /** Stops it from hearing of refreshes, and aborts its request. */
  _off?(): void
}

export interface NuxtApp {
  vueApp: App
  versions?: { nuxt?: string }
  hooks: { hook(name: string, listener: AnyFunction): Undo }
  provide(name: string, value: unknown): void
  runWithContext<T>(work: () => T): T
  $router: Router
  $config: object
  $pinia?: unknown
  payload: { state: Table; data: Table; _errors?: Table; once?: Set<string>; error?: unknown }
  static?: { data: Table }
  /** What `useRoute()` gives. With `pages/`, it follows the router only once a page has rendered, or on `sync`. */
  _route: { sync?(): void }
  _state?: Table
  _once?: Table
  _asyncData?: Table<AsyncData | undefined>
  _asyncDataPromises?: Table
  _middleware?: { global: AnyFunction[]; named: Table }
  /** While this is set, `navigateTo` only returns its argument, for the middleware to return. */
  _processingMiddleware?: unknown
  /** In Nuxt 4.7, the target of a navigation, from its first middleware until it ends. */
  _middlewareTo?: unknown
  /** The cookies that were used outside any component, by their name and options, joined with semicolons. */
  _cookieRefs?: Map<string, { cookie: Ref<unknown> }>
  /** In Nuxt 4.7, `paused` is set while a page loads, and the head is not rendered meanwhile. */
  '~head'?: { paused: boolean }
  /** Ends the page transition that the head and the scroll position wait for. */
  '~transitionFinish'?(): void
  '~transitionPromise'?: Promise<void>
}

/** What the parts of this folder are handed once Nuxt has started. */
export interface Started {
  runtime: Runtime
  nuxt: NuxtApp
  vue: Modules['vue']
  importAsUser(name: string): Promise<any>
  /** What a plugin or a middleware threw while Nuxt started. */
  errorOfStart?: unknown
}

/** Nuxt puts `useNuxtApp` on the window as it begins to start. */
export function findStartingNuxtApp(): NuxtApp | undefined {
  try {
    return Reflect.get(globalThis, 'useNuxtApp')?.()
  } catch {
    // It is there a moment before the app is.
    return undefined
  }
}

export function findNuxtApp(): NuxtApp | undefined {
  const nuxt = findStartingNuxtApp()
  return nuxt?.$router && nuxt.vueApp ? nuxt : undefined
}

/** Calls `listener` with a property that Nuxt makes on first use: at once if it is there, or else as it is set. */
export function onceSet<Value>(owner: object, key: string, listener: (value: Value) => void): Undo {
  const present = Reflect.get(owner, key)
  if (present) return (listener(present), () => {})
  function set(value: Value): void {
    Object.defineProperty(owner, key, { value, writable: true, enumerable: true })
    listener(value)
  }
  Object.defineProperty(owner, key, { configurable: true, get: () => undefined, set })
  return () =>
    void (Object.getOwnPropertyDescriptor(owner, key)?.set === set && Reflect.deleteProperty(owner, key))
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

/** The methods that `registerEndpoint` has for exactly this URL. One that is `undefined` stands for all. */
export function methodsOfEndpoint(url: string): (string | undefined)[] {
  if (!Reflect.get(globalThis, '__registry')?.has(url)) return []
  const handlers: { method?: string }[] | undefined = Reflect.get(globalThis, '__app')
    ?._registeredEndpointRegistry?.[url]
  return handlers?.length ? handlers.map(({ method }) => method) : [undefined]
}
