// Vue Router's private parts. It has no API that lists its guards, takes back a route that someone else added, or
// tells whether it has begun to follow its history.
import type {
  RouteLocationNormalized,
  RouteLocationRaw,
  RouteRecordNormalized,
  Router,
  RouterHistory,
} from 'vue-router'
import { during, replace, type AnyFunction } from '../kernel/intercept'
import { orElse } from '../kernel/read-safely'
import { isSpy } from '../kernel/spies'
import { attempt, snapshotLists, type Undo } from '../kernel/undo'
import { receiverOf } from './built-in-patches'
import { unexpectedShape } from './unexpected-shape'

export const hookNames = ['beforeEach', 'beforeResolve', 'afterEach', 'onError'] as const

function found<T>(part: T | undefined): T {
  if (!part) throw unexpectedShape('vue-router', 'the guards and routes of a router')
  return part
}

/** The list behind a function that adds a listener and returns its remover, such as `router.afterEach`. */
export function listBehind(add: (listener: AnyFunction) => Undo): AnyFunction[] {
  const marker = (): void => {}
  return found(receiverOf(Array.prototype, 'push', () => add(marker)(), marker))
}

/**
 * Hears of an error in an `afterEach` hook, which Vue Router hands to no one but the caller of `push`. From version 4.2.5,
 * it calls the hooks from a `slice` of their list. Before that, and on a router with no such list, nothing is heard.
 */
export function onErrorInAfterHook(router: Router, listener: (error: unknown, args: any[]) => void): Undo {
  const hooks = orElse(() => listBehind(router.afterEach), [])
  const follow =
    (hook: AnyFunction) =>
    (...args: unknown[]) => {
      try {
        return hook(...args)
      } catch (error) {
        listener(error, args)
        throw error
      }
    }
  return replace(hooks, 'slice', () => hooks.map(follow))
}

/** Whether a router has `onError` listeners besides ours, and whether one of them is the user's. */
export function countErrorListeners(router: Router): { hasOthers: boolean; hasUsers: boolean } {
  const others = listBehind(router.onError).length - 1
  // The plugin for data loaders keeps its app on the router, and has a listener that only cancels the loaders.
  const hasLoaders = Object.getOwnPropertySymbols(router).some(
    (key) => Reflect.get(router, key)?.runWithContext,
  )
  // A router that wraps Vue Router may stand before `onError` to count the app's listeners, and then has one of its own.
  const hasWrappers =
    router.onError.name !== router.afterEach.name && ![router.onError, router.afterEach].some(isSpy)
  return { hasOthers: others > 0, hasUsers: others > Number(hasLoaders) + Number(hasWrappers) }
}

/**
 * Has Vue Router log an error at once, in its own words, as it does when it has no `onError` listener. A router of our
 * own begins a navigation for that, and the error goes to the function with which it would catch one.
 */
export function logAsUncaught(library: typeof import('vue-router'), error: unknown): void {
  const routes = [{ path: '/', component: { render: () => null } }]
  const router = library.createRouter({ history: library.createMemoryHistory('/'), routes })
  router.currentRoute.value = router.resolve('/') as never
  let onError: AnyFunction | undefined
  const standIn = { catch: (given: AnyFunction) => ((onError = given), new Promise(() => {})) }
  const push = (): unknown => router.push('/')
  attempt(
    () =>
      during(
        replace(Promise, 'resolve', () => standIn),
        push,
      ),
    [],
  )
  if (onError) onError(error)?.catch?.(() => {})
  else console.error(error)
}

/** What listened to a router's history before the router did, which begins to once it has left its start. */
export function earlyListenerOf({ options, currentRoute }: Router): AnyFunction | undefined {
  const listeners = orElse(() => listBehind(options.history.listen), [])
  return listeners.length > (isStartLocation(currentRoute.value) ? 0 : 1) ? listeners[0] : undefined
}

/** The router from `vue-router/experimental` has fixed routes. */
export const isExperimental = (router: Router): boolean => !('addRoute' in router)

/** Drops the navigation under way. Vue Router does that as soon as another begins, so this begins one that throws at once. */
export function cancelNavigation(router: Router): void {
  const [path, cancelled] = ['/vitest-environment-vue', new Error('cancelled')]
  const cancel = (): never => {
    throw cancelled
  }
  const { matcher, resolver } = router.options as { matcher?: object; resolver?: object }
  // A router with a matcher or a resolver of its own may have fixed routes. It reads the target's `state` at that moment.
  const target = Object.defineProperty({ path, fullPath: path, matched: [] }, 'state', { get: cancel })
  const push = (to: RouteLocationRaw): void => void router.push(to)
  try {
    if (resolver)
      during(
        replace(resolver, 'resolve', () => target),
        () => push(path),
      )
    else if (matcher) push(target)
    else during(router.addRoute({ path, redirect: cancel }), () => push(path))
  } catch (error) {
    if (error !== cancelled) throw error
  }
}

/** Vue Router keeps the module of each lazy view that it has loaded, and looks there for the page's data loaders. */
export function keepModule(record: RouteRecordNormalized, slot: string, module: unknown): void {
  const { mods } = record as { mods?: Record<string, unknown> }
  if (mods) mods[slot] = module
}

interface Matcher {
  children: Matcher[]
  alias: Matcher[]
}

/** Returns a function that remembers the routes; its result puts them back and tells whether they had changed. */
export function routeSnapshots({ getRoutes, hasRoute }: Router): () => () => boolean {
  const name = Symbol('probe')
  const matchers = found(receiverOf<Matcher[]>(Array.prototype, 'map', getRoutes))
  const byName = found(receiverOf<Map<unknown, Matcher>>(Map.prototype, 'get', () => hasRoute(name), name))
  return () => {
    const all = [...matchers]
    const refill = snapshotLists([matchers, ...all.flatMap(({ children, alias }) => [children, alias])])
    const names = [...byName]
    return () => {
      if (all.length === matchers.length && all.every((matcher, at) => matcher === matchers[at])) return false
      refill()
      byName.clear()
      for (const [key, matcher] of names) byName.set(key, matcher)
      return true
    }
  }
}

/** Whether a router's first navigation has ended, however it did. */
export function hasListeners(history: RouterHistory): boolean {
  return listBehind(history.listen).length > 0
}

/** The sets that `onBeforeRouteLeave` and `onBeforeRouteUpdate` add to. */
export function guardSetsOf(
  record: RouteRecordNormalized,
): Record<'leaveGuards' | 'updateGuards', Set<AnyFunction>> {
  return record as never
}

/** As much of a route record as the router reads when it looks for guards. */
export function createBareRecord(): RouteRecordNormalized {
  const record = { path: '', meta: {}, children: [], components: {}, instances: {}, enterCallbacks: {} }
  return { ...record, leaveGuards: new Set(), updateGuards: new Set() } as unknown as RouteRecordNormalized
}

/** Reads Vue Router's `NavigationFailureType`. */
export function outcomeOf(failure: unknown): 'finished' | 'blocked' | 'duplicated' | 'superseded' {
  const type = (failure as { type?: number } | undefined)?.type
  return !type ? 'finished' : type & 4 ? 'blocked' : type & 16 ? 'duplicated' : 'superseded'
}

/** `START_LOCATION`, of whichever build of the router. */
export function isStartLocation(route: RouteLocationNormalized): boolean {
  return route.matched.length === 0 && !('href' in route)
}

const routerMark = Symbol.for('vitest-environment-vue.router')

/** For a framework's own router, which has Vue Router's methods and no history. */
export const markAsRouter = (router: object): Undo => replace(router, routerMark, true)

export function isRouter(value: unknown): value is Router {
  const { afterEach, currentRoute, options } = (value ?? {}) as Partial<Router>
  const hasRoute = typeof afterEach === 'function' && Boolean(currentRoute?.value?.matched)
  return hasRoute && (Boolean(options?.history) || routerMark in (value as object))
}

export function isWebHistory(history: RouterHistory): boolean {
  return 'pauseListeners' in history
}

/** The devtools plugin would keep the app and the router alive, and add guards that we would take for the user's. */
export function skipDevtools(router: Router): void {
  Object.defineProperty(router, '__hasDevtools', { value: true, configurable: true, writable: true })
}

/** Decides when a test router's navigation ends, and nothing else about it. */
export interface Timing {
  /** Called as the user's code calls the router, or mounts an app. */
  noteCall(): void
  /** Runs the router's own `push`, `replace` or `go`. */
  navigate<T>(call: () => T): T
  /** Finishes each navigation that has nothing to wait for. */
  catchUp(): void
}
