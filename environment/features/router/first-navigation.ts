// A router without `initialLocation` shows "/", though it has made no navigation and no guard has run. Left at that, Vue
// Router would call a push to "/" a duplicate, and skip the guards of a parent route at "/". So just before each push,
// until one has arrived, this file changes what the router takes for its current route.
import type {
  RouteLocationNormalizedLoaded,
  RouteLocationRaw,
  RouteRecordNormalized,
  Router,
} from 'vue-router'
import { during, intercept, surround, type AnyFunction } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'
import { createBareRecord, guardSetsOf } from '../../libraries/vue-router'
import { guardsOf } from './views'

type Route = RouteLocationNormalizedLoaded

export class FirstNavigation {
  /** No navigation has arrived yet, and the test chose no start. */
  isDue = false
  private underWay?: { shown: Route; from: Route; undo: Undo }
  /** Vue Router's `START_LOCATION`, which is where a new router is. */
  private readonly startLocation: Route

  constructor(private readonly router: Router) {
    this.startLocation = router.currentRoute.value
  }

  /** While it is under way, the route that the router shows again if it fails. */
  get shown(): Route | undefined {
    return this.underWay?.shown
  }

  /** Call just before a push. `target` is `to` as the router resolves it. */
  begin(to: RouteLocationRaw, target: () => Route, { hasApp = false, replaces = false }): void {
    const { currentRoute, options } = this.router
    const shown = currentRoute.value
    // A mounted page that only changes its query or hash stays where it is, and enters nothing.
    if (!this.isDue || (hasApp && staysOnPage(to, target(), shown))) return
    const undo = hasApp ? this.leaveCopiesOf(shown) : this.leaveStartLocation(shown)
    // The history already has an entry for the start. A push keeps it, and adds one unless it ends at the same URL.
    const { push, replace } = options.history
    const restoreHistory = intercept(options.history, hasApp ? 'push' : 'replace', (_, [url, state]) =>
      (replaces || url === shown.fullPath ? replace : push)(url, state),
    )
    this.underWay = { shown, from: currentRoute.value, undo: combine(undo, restoreHistory) }
  }

  /** Call once no navigation is pending, and before anything else moves the router. */
  end(): void {
    if (this.underWay && this.router.currentRoute.value !== this.underWay.from) this.isDue = false
    this.underWay?.undo()
    this.underWay = undefined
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

function staysOnPage(to: RouteLocationRaw, target: Route, shown: Route): boolean {
  const namesNoPage = typeof to === 'string' ? /^[?#]/.test(to) : !('path' in to || 'name' in to)
  return target.path === shown.path && (namesNoPage || target.fullPath !== shown.fullPath)
}

/** The router waits for `next` if a guard has three parameters, so the result has as many as `guard`. */
function onlyIf(applies: (to: Route) => boolean, guard: AnyFunction): AnyFunction {
  return surround(guard, (call, args) =>
    applies(args[0]) ? call(...args) : guard.length > 2 ? args[2]() : undefined,
  )
}
