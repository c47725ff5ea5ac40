import type { LocationQueryRaw, RouteLocationRaw, RouteParamsRaw, Router, RouterOptions } from 'vue-router'
import { featureFor } from '../../kernel/current'
import type { Spied } from '../../kernel/spy-types'
import { refuseArguments } from '../../kernel/validate'

/**
 * Vue Router's own options, all optional, and two more.
 *
 * @example
 * mockRouter({ routes, initialLocation: { name: 'item', params: { id: 3 } }, guards: false })
 */
export interface MockRouterOptions extends Partial<RouterOptions>, InjectRouterOptions {
  /** `false` skips `beforeEnter` and component guards. Global guards still run. */
  guards?: boolean
}

/**
 * @example
 * injectRouter(router, { initialLocation: '/cart' })
 */
export interface InjectRouterOptions {
  /** Where the router starts. No guard runs for it, and it is no navigation. */
  initialLocation?: RouteLocationRaw
}

type SpiedMethod = 'push' | 'replace' | 'go' | 'back' | 'forward' | 'addRoute'

/**
 * A real Vue Router whose navigation methods are spies, with controls for tests.
 *
 * @example
 * const router = mockRouter()
 * await router.setQuery({ page: 2 })
 */
export type MockRouter = Router & { [Method in SpiedMethod]: Spied<Router[Method]> } & RouterControls

export interface RouterControls {
  /** Changes the given params of the current route, and waits for the render. No guard runs, and nothing is recorded. */
  setParams(params: RouteParamsRaw): Promise<void>
  /** Replaces the query of the current route, and waits for the render. No guard runs, and nothing is recorded. */
  setQuery(query: LocationQueryRaw): Promise<void>
  /** Replaces the hash of the current route, and waits for the render. No guard runs, and nothing is recorded. */
  setHash(hash: string): Promise<void>
  /** Blocks (`false`), redirects (a location) or fails (an error) the next navigation. */
  setNextGuardReturn(result: boolean | RouteLocationRaw | Error | undefined): void
  /** The promise of the navigation under way, or a resolved one. */
  getPendingNavigation(): Promise<unknown>
  /** Puts back the location, history, guards, routes, spies and records, to how they were at the start. */
  reset(): void
}

/** @internal */
export interface RouterApi {
  mock(options?: MockRouterOptions): MockRouter
  get(): MockRouter
  inject(router: Router, options?: InjectRouterOptions): MockRouter
  flush(): Promise<void>
}

/**
 * Makes a real Vue Router over memory history, ready at once, and gives it to every app in this scope.
 * Without `routes`, it accepts every path and name.
 *
 * @example
 * const router = mockRouter({ routes, initialLocation: '/items/3' })
 */
export function mockRouter(options?: MockRouterOptions): MockRouter {
  return featureFor<RouterApi>('router', 'mockRouter()').mock(options)
}

/**
 * The router that apps in this scope get.
 *
 * @example
 * await getRouter().setQuery({ page: 2 })
 */
export function getRouter(...none: []): MockRouter {
  refuseArguments('getRouter', none, 'To give options, use mockRouter(options).')
  return featureFor<RouterApi>('router', 'getRouter()').get()
}

/**
 * Gives the app's real router to every app in this scope. Its location, history, guards and routes are put back
 * after each test.
 *
 * @example
 * injectRouter(router, { initialLocation: '/cart' })
 */
export function injectRouter(
  router: Router | Pick<Router, 'install' | 'isReady'>,
  options?: InjectRouterOptions,
): MockRouter {
  return featureFor<RouterApi>('router', 'injectRouter()').inject(router as Router, options)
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
  return featureFor<RouterApi>('router', 'flushNavigation()').flush()
}
