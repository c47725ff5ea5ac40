// Vue Router keeps its guards and routes in closures, and always navigates through promises.
// We need to read the first two to put them back, and to finish a navigation that has nothing to wait for.
import type { RouteLocationNormalized, RouteRecordNormalized, Router, RouterHistory } from 'vue-router'
import { during, replace, type AnyFunction } from '../kernel/intercept'
import type { Undo } from '../kernel/undo'
import { unexpectedShape } from './unexpected-shape'

/** The array or map on which `work` calls this method with this argument. */
function receiverOf<T>(prototype: object, method: string, argument: unknown, work: () => void): T {
  const original = Reflect.get(prototype, method)
  const receivers: T[] = []
  function probe(this: T, ...args: unknown[]): unknown {
    if (argument === undefined || args[0] === argument) receivers.push(this)
    return Reflect.apply(original, this, args)
  }
  during(replace(prototype, method, probe), work)
  const [receiver] = receivers
  if (!receiver) throw unexpectedShape('vue-router', 'the guards and routes of a router')
  return receiver
}

export type HookName = 'beforeEach' | 'beforeResolve' | 'afterEach' | 'onError'

/** The router's own list of the functions given to this hook. */
export function listenersOf(router: Router, hook: HookName): AnyFunction[] {
  const marker = (): void => {}
  return receiverOf(Array.prototype, 'push', marker, () => router[hook](marker)())
}

interface Matcher {
  children: Matcher[]
  alias: Matcher[]
}

/** Returns a function that remembers the routes; its result puts them back and tells whether they had changed. */
export function routeSnapshots(router: Router): () => () => boolean {
  const name = Symbol('probe')
  const matchers = receiverOf<Matcher[]>(Array.prototype, 'map', undefined, () => router.getRoutes())
  const byName = receiverOf<Map<unknown, Matcher>>(Map.prototype, 'get', name, () => router.hasRoute(name))
  return () => {
    const all = [...matchers]
    const lists = [matchers, ...all.flatMap(({ children, alias }) => [children, alias])].map(
      (list) => [list, [...list]] as const,
    )
    const names = [...byName]
    return () => {
      if (all.length === matchers.length && all.every((matcher, index) => matcher === matchers[index]))
        return false
      for (const [list, items] of lists) list.splice(0, list.length, ...items)
      byName.clear()
      for (const [key, matcher] of names) byName.set(key, matcher)
      return true
    }
  }
}

/**
 * Runs the real router's navigation to its end before returning, by giving it promises that call back at once.
 * Anything truly asynchronous on the way hands it a real promise, from which it goes on as usual.
 */
export function navigateAtOnce<T>(afterHooks: AnyFunction[], navigate: () => T): T {
  const { resolve } = Promise
  let hurrying = true

  function settled(value: unknown): Promise<unknown> {
    const promise = resolve.call(Promise, value)
    if (promise === value) return promise
    // oxlint-disable-next-line no-thenable -- it is a promise already
    return Object.defineProperty(promise, 'then', {
      value(onValue?: AnyFunction, onError?: AnyFunction) {
        if (!hurrying) return Promise.prototype.then.call(promise, onValue, onError)
        try {
          return onValue ? settled(onValue(value)) : promise
        } catch (error) {
          return Promise.reject(error)
        }
      },
    })
  }

  // The router starts each chain with `Promise.resolve()`. The user's `afterEach` hooks must get the real thing.
  const putBack = replace(Promise, 'resolve', function (this: unknown, ...args: [unknown?]) {
    return args.length === 0 ? settled(undefined) : resolve.call(this, args[0])
  })
  afterHooks.unshift(putBack)
  return during(() => {
    hurrying = false
    putBack()
    const index = afterHooks.indexOf(putBack)
    if (index >= 0) afterHooks.splice(index, 1)
  }, navigate)
}

/** The sets that `onBeforeRouteLeave` and `onBeforeRouteUpdate` add to. */
export interface GuardSets {
  leaveGuards: Set<AnyFunction>
  updateGuards: Set<AnyFunction>
}

export function guardSetsOf(record: RouteRecordNormalized): GuardSets {
  return record as unknown as GuardSets
}

/** As much of a route record as the router reads when it looks for guards. */
export function createBareRecord(): RouteRecordNormalized {
  const record = { path: '', meta: {}, children: [], components: {}, instances: {}, enterCallbacks: {} }
  return { ...record, leaveGuards: new Set(), updateGuards: new Set() } as unknown as RouteRecordNormalized
}

/** `START_LOCATION`, of whichever build of the router. */
export function isStartLocation(route: RouteLocationNormalized): boolean {
  return route.matched.length === 0 && !('href' in route)
}

export function isWebHistory(history: RouterHistory): boolean {
  return 'pauseListeners' in history
}

/** Vue Router 5 saves scroll positions there on a first navigation, and one of our making must leave no trace. */
export function hideSessionStorage(): Undo {
  const canHide = Object.getOwnPropertyDescriptor(globalThis, 'sessionStorage')?.configurable
  return canHide ? replace(globalThis, 'sessionStorage', {}) : () => {}
}

/** The devtools plugin would keep the app and the router alive, and add guards that we would take for the user's. */
export function skipDevtools(router: Router): void {
  Object.defineProperty(router, '__hasDevtools', { value: true, configurable: true, writable: true })
}
