// A test's router, from its start until its first navigation has arrived.
//
// 1. `start` puts the router at a location without navigating there, so that a test can mount at once. With
//    `initialLocation`, that counts as the first navigation, and the rest of this file has nothing to do.
// 2. Otherwise the router shows "/", though no guard has run. Left at that, Vue Router would call a push to "/" a
//    duplicate, and skip the guards of a parent route at "/". So just before a push, `begin` changes what the router
//    takes for its current route.
// 3. `end` takes that change back. If the push has arrived, the first navigation is over. If it was blocked or has
//    failed, the next push is the first one again.
//
// A mounted page that only changes its query or hash enters no route. From then on, a push to that page is an ordinary
// one, which may be a duplicate. The guards of "/" have still not run, so a push to another page is treated as in 2.
import type {
  HistoryState,
  RouteLocationNormalizedLoaded,
  RouteLocationRaw,
  RouteRecordNormalized,
  Router,
} from 'vue-router'
import { during, intercept, replace, surround, type AnyFunction } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'
import { createBareRecord, guardSetsOf, isStartLocation, outcomeOf } from '../../libraries/vue-router'
import type { Needs } from './needs'
import { followRedirects } from './start-location'
import { guardsOf } from './views'

type Route = RouteLocationNormalizedLoaded

/** What the first navigation needs of the router that it belongs to. */
export interface Owner {
  router: Router
  /** The router's methods as Vue Router made them. */
  real: Router
  resolve(to: RouteLocationRaw, base?: Route): Route
  jump(route: Route, state?: HistoryState): void
  /** The promise of the newest navigation that is under way. */
  pending(): Promise<unknown> | undefined
}

export class FirstNavigation {
  private stage: 'at the start' | 'changed its query' | 'over' | 'left to the router' = 'over'
  /** `fallback` is the route to go back to if the push fails. */
  private underWay?: { fallback: Route; from: Route; staysOnPage: boolean; undo: Undo }
  /** Vue Router counts as ready, and listens to its history, only once a navigation has finished or been blocked. */
  private isRouterReady: boolean
  private readonly router: Router
  /** Vue Router's `START_LOCATION`, which is where a new router is. */
  private readonly startLocation: Route

  constructor(
    private readonly owner: Owner,
    private readonly mute: Needs['mute'],
  ) {
    this.router = owner.router
    this.startLocation = owner.router.currentRoute.value
    this.isRouterReady = !isStartLocation(this.startLocation)
  }

  /** Does what Vue Router would do only after a navigation: resolves `isReady()`, and follows `back()` and `forward()`. */
  install(): Undo {
    const { router, real } = this.owner
    return combine(
      real.afterEach(
        (_, __, failure) => void (this.isRouterReady ||= /finished|blocked/.test(outcomeOf(failure))),
      ),
      router.options.history.listen((to) => {
        if (!this.isRouterReady && router.listening !== false) real.replace(to).catch(() => {})
      }),
      replace(router, 'isReady', () => this.isReady()),
    )
  }

  /** Puts the router at a location, or else where its history is, without a navigation. */
  start(location?: RouteLocationRaw): void {
    const { router, resolve, jump } = this.owner
    // Like `createRouter`, a router with no chosen start calls none of the user's `redirect` functions yet.
    const route = location
      ? followRedirects(resolve, location, router.currentRoute.value)
      : this.mute(() => followRedirects(resolve, router.options.history.location || '/'))
    jump(route, (location as { state?: HistoryState } | undefined)?.state)
    this.stage = location ? 'over' : 'at the start'
  }

  /** For a router that is as good as new, and will make its first navigation by itself. */
  leaveToRouter(): void {
    this.stage = 'left to the router'
    this.isRouterReady = false
  }

  /** Call before an app renders. The app is to show the page that a `redirect` function of the start leads to. */
  followRedirectOfStart(): void {
    const { router, resolve, jump } = this.owner
    const route = router.currentRoute.value
    if (this.isToCome && !this.underWay && route.matched.at(-1)?.redirect)
      jump(followRedirects(resolve, route.fullPath, route))
  }

  /** Call just before a push. */
  begin(to: RouteLocationRaw, { hasApp = false, replaces = false }): void {
    if (!this.isToCome) return
    const { currentRoute } = this.router
    const shown = currentRoute.value
    const staysOnPage = this.staysOnPage(to, hasApp)
    const undos = staysOnPage
      ? []
      : [
          hasApp ? this.leaveCopiesOf(shown) : this.leaveStartLocation(shown),
          this.keepEntryOfStart(shown, hasApp, replaces),
        ]
    this.underWay = { fallback: shown, from: currentRoute.value, staysOnPage, undo: combine(...undos) }
  }

  /** Call once no navigation is pending, and before anything else moves the router. */
  end(): void {
    const { underWay } = this
    if (underWay && this.router.currentRoute.value !== underWay.from)
      this.stage = underWay.staysOnPage ? 'changed its query' : 'over'
    underWay?.undo()
    this.underWay = undefined
  }

  /** Remembers the current route. The result goes back to that route, and tells whether the router had moved. */
  snapshot(): () => boolean {
    const { currentRoute } = this.router
    const { stage } = this
    const route = this.underWay?.fallback ?? currentRoute.value
    return () => {
      const hasMoved = currentRoute.value !== route
      currentRoute.value = route
      this.stage = stage
      return hasMoved
    }
  }

  private get isToCome(): boolean {
    return this.stage === 'at the start' || this.stage === 'changed its query'
  }

  private isReady(): Promise<void> {
    if (this.stage === 'left to the router') return this.owner.real.isReady()
    if (!this.underWay || this.underWay.staysOnPage) return Promise.resolve()
    if (!this.isRouterReady) return this.owner.real.isReady()
    // An earlier test has used this router, so Vue Router's own `isReady` would not wait.
    return Promise.resolve(this.owner.pending()).then((failure) =>
      outcomeOf(failure) === 'blocked' ? Promise.reject(failure) : this.isReady(),
    )
  }

  private staysOnPage(to: RouteLocationRaw, hasApp: boolean): boolean {
    const hasArrived = this.stage === 'changed its query'
    if (!hasApp && !hasArrived) return false
    const shown = this.router.currentRoute.value
    const target = this.mute(() => this.owner.resolve(to))
    const namesNoPage = typeof to === 'string' ? /^[?#]/.test(to) : !('path' in to || 'name' in to)
    return target.path === shown.path && (hasArrived || namesNoPage || target.fullPath !== shown.fullPath)
  }

  /** The history already has an entry for the start. A push keeps that entry, and adds one unless it ends at the same URL. */
  private keepEntryOfStart(shown: Route, hasApp: boolean, replaces: boolean): Undo {
    const { history } = this.router.options
    const { push, replace: replaceEntry } = history
    return intercept(history, hasApp ? 'push' : 'replace', (_, [url, state]) =>
      (replaces || url === shown.fullPath ? replaceEntry : push)(url, state),
    )
  }

  /** With no app mounted, the navigation comes from `START_LOCATION`, as in production. */
  private leaveStartLocation(shown: Route): Undo {
    const { router, startLocation } = this
    const { currentRoute } = router
    const showAgain = (): unknown => currentRoute.value === startLocation && (currentRoute.value = shown)
    currentRoute.value = startLocation
    // An app that installs a router at `START_LOCATION` starts a navigation of its own, which would cancel this one.
    const stop = intercept(router, 'install', (call, args) =>
      showAgain()
        ? during(
            () => (currentRoute.value = startLocation),
            () => call(...args),
          )
        : call(...args),
    )
    return combine(showAgain, stop)
  }

  /**
   * A mounted app must keep showing its page, so the route stays, and only its records are swapped for copies. The router
   * compares records by identity. It therefore leaves each copy, and enters each record of the target.
   */
  private leaveCopiesOf({ matched }: Route): Undo {
    const records = [...matched]
    const isKept = (record: RouteRecordNormalized, to: Route): boolean =>
      to.matched.some((other) => (other.aliasOf ?? other) === (record.aliasOf ?? record))
    // A layout that the target shares stays mounted: its update guards run, and its leave guards do not.
    const undos = records.flatMap((record, depth) => {
      const { instances, leaveGuards, updateGuards } = createBareRecord()
      const copy = (matched[depth] = { ...record, aliasOf: undefined, instances, leaveGuards, updateGuards })
      for (const guard of guardsOf(record, 'leaveGuards'))
        guardSetsOf(copy).leaveGuards.add(onlyIf((to) => !isKept(record, to), guard))
      return guardsOf(record, 'updateGuards').map((guard) =>
        this.router.beforeEach(onlyIf((to) => isKept(record, to), guard)),
      )
    })
    return combine(() => matched.splice(0, Infinity, ...records), ...undos)
  }
}

/** The router waits for `next` if a guard has three parameters, so the result has as many as `guard`. */
function onlyIf(applies: (to: Route) => boolean, guard: AnyFunction): AnyFunction {
  return surround(guard, (call, args) =>
    applies(args[0]) ? call(...args) : guard.length > 2 ? args[2]() : undefined,
  )
}
