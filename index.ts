import type { InjectionKey } from 'vue'
import type { Router } from 'vue-router'
import { requireRuntime } from './environment/current-runtime'
import { flushNavigation as flush } from './environment/features/router/flush-navigation'
import type { InjectRouterOptions, MockRouter, MockRouterOptions } from './environment/features/router/types'
import { mockActionContext as createContext } from './environment/features/vuex/mock-action-context'
import type {
  MockActionContext,
  MockStore,
  MockStoreOptions,
  StoreControls,
} from './environment/features/vuex/types'
import { clearEvents } from './matchers/subjects/events'
import { environment } from './presets/vitest/environment-entry'

export type { VueEnvironmentOptions } from './environment/kernel/options'
export type { InjectRouterOptions, MockRouter, MockRouterOptions } from './environment/features/router/types'
export type { Spied } from './environment/kernel/spy-types'
export type { MockActionContext, MockStore, MockStoreOptions } from './environment/features/vuex/types'
export type { ExpectedLocation, VueMatchers } from './matchers/types'

type Values = Record<string, unknown>
type ElementLike = Element | { element: Element }

/** The Vitest environment: `environment: 'vue'` finds it. */
export default environment

/**
 * Makes a real Vue Router over memory history, ready at once, and gives it to every app in this scope.
 * Without `routes`, it accepts every path and name.
 *
 * @example
 * const router = mockRouter({ routes, initialLocation: '/items/3' })
 */
export function mockRouter(options?: MockRouterOptions): MockRouter {
  return requireRuntime('mockRouter()').routers.mock(options)
}

/**
 * The router that apps in this scope get.
 *
 * @example
 * await getRouter().setQuery({ page: 2 })
 */
export function getRouter(): MockRouter {
  return requireRuntime('getRouter()').routers.get()
}

/**
 * Gives the app's real router to every app in this scope. Its location, history, guards and routes are put back
 * after each test.
 *
 * @example
 * injectRouter(router, { initialLocation: '/cart' })
 */
export function injectRouter(router: Router, options?: InjectRouterOptions): MockRouter {
  return requireRuntime('injectRouter()').routers.inject(router, options)
}

/**
 * Waits for every router's navigations, redirects and lazy views, and for the render after them.
 * Rejects with a guard's error. Works under fake timers.
 *
 * @example
 * await wrapper.get('a').trigger('click')
 * await flushNavigation()
 */
export function flushNavigation(): Promise<void> {
  return flush(requireRuntime('flushNavigation()'))
}

/**
 * Makes a real Vuex store and gives it to every app in this scope. Without `from`, it accepts and records every type.
 *
 * @example
 * const store = mockStore({ state: { cart: { items: [] } }, getters: { 'cart/total': 3 } })
 */
export function mockStore<State extends object = Values>(
  options?: MockStoreOptions<State>,
): MockStore<State> {
  return requireRuntime('mockStore()').stores.mock(
    options as MockStoreOptions<object>,
  ) as unknown as MockStore<State>
}

/**
 * The Vuex store that apps in this scope get.
 *
 * @example
 * getStore().getters['user/isAdmin'] = true
 */
export function getStore<State extends object = Values>(): MockStore<State> {
  return requireRuntime('getStore()').stores.get() as unknown as MockStore<State>
}

/**
 * Gives the app's real Vuex store to every app in this scope. Its state and modules are put back after each test.
 *
 * @example
 * injectStore(store, storeKey)
 */
export function injectStore<Store extends object>(
  store: Store,
  key?: string | symbol | InjectionKey<unknown>,
): Store & StoreControls {
  return requireRuntime('injectStore()').stores.inject(
    store,
    key as string | symbol | undefined,
  ) as unknown as Store & StoreControls
}

/**
 * A context for testing one Vuex action alone. The store matchers accept it.
 *
 * @example
 * const context = mockActionContext({ state: { items: [apple] } })
 * await actions.checkout(context)
 * expect(context).toHaveCommitted('clear')
 */
export function mockActionContext<State extends object = Values, RootState extends object = State>(options?: {
  state?: State
  getters?: Values
  rootState?: RootState
  rootGetters?: Values
}): MockActionContext<State, RootState> {
  return createContext(requireRuntime('mockActionContext()'), options) as MockActionContext<State, RootState>
}

/**
 * Provides a value, made anew for each test, to every app in this scope. Returns a function that reads the current one.
 *
 * @example
 * const cart = mockInjection(cartKey, () => reactive({ items: [] }))
 * test('adds', () => expect(cart().items).toEqual([]))
 */
export function mockInjection<T>(key: string | symbol | InjectionKey<T>, factory: () => T): () => T {
  return requireRuntime('mockInjection()').injections.mock(key as string | symbol, factory)
}

/**
 * Forgets what a component has emitted, or only the events of one name. `wrapper.emitted()` forgets it too.
 *
 * @example
 * clearEmitted(wrapper, 'change')
 */
export function clearEmitted(wrapper: object, ...name: [name?: string]): void {
  clearEvents(wrapper, name)
}

/**
 * Resizes the window until this scope ends, and fires `resize` and the `change` events of `matchMedia`.
 *
 * @example
 * setViewport({ width: 375 })
 */
export function setViewport(size: { width?: number; height?: number }): void {
  requireRuntime('setViewport()').browserApis.setViewport(size)
}

/**
 * Tells each `ResizeObserver` of an element that it has this size. Throws if none observes it.
 *
 * @example
 * triggerResize(wrapper.get('.chart'), { width: 300 })
 */
export function triggerResize(target: ElementLike, size?: { width?: number; height?: number }): void {
  requireRuntime('triggerResize()').browserApis.triggerResize(target, size)
}

/**
 * Tells each `IntersectionObserver` of an element that it came into view, or what `entry` says. Throws if none observes it.
 *
 * @example
 * triggerIntersection(wrapper.get('img'))
 * triggerIntersection(wrapper.get('img'), { isIntersecting: false })
 */
export function triggerIntersection(target: ElementLike, entry?: Partial<IntersectionObserverEntry>): void {
  requireRuntime('triggerIntersection()').browserApis.triggerIntersection(target, entry)
}
