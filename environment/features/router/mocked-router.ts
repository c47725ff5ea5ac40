import type { HistoryState, RouteLocationNormalizedLoaded, RouteLocationRaw, Router } from 'vue-router'
import { during, intercept, replace, type AnyFunction } from '../../kernel/intercept'
import type { Spy } from '../../kernel/spies'
import { combine, snapshotLists, type Undo } from '../../kernel/undo'
import type { Copy } from '../../libraries/libraries'
import {
  countAsUnentered,
  createBareRecord,
  guardSetsOf,
  hideSessionStorage,
  hookNames,
  isStartLocation,
  isWebHistory,
} from '../../libraries/vue-router'
import { AnyRoute, EmptyView } from './any-route'
import { copyRoute } from './copy-route'
import { Definitions } from './definitions'
import { EarlyFinish, type Run } from './early-finish'
import { isAtEnd, snapshotHistory } from './history'
import type { Loan, MountedView } from './mounted-view'
import type { Needs } from './needs'
import { Recorder } from './recorder'
import { deferLazyViews, loaderFor, mayRefuseEntry, resolveStart } from './start-location'

type Route = RouteLocationNormalizedLoaded

export interface Settings {
  /** Accept every path and name. */
  isOpen: boolean
  /** Run route and component guards. */
  guards: boolean
  /** We made the router and its history, so nothing else has a hold on either. */
  isOurs: boolean
}

/** What `mockRouter` and `injectRouter` make of a real router: its methods are spies, and all about it can be put back. */
export class MockedRouter {
  readonly recorder: Recorder
  readonly views = new Set<MountedView>()
  private readonly real: Router
  private readonly definitions: Definitions
  readonly early: EarlyFinish
  private readonly anyRoute?: AnyRoute
  private readonly spies: Spy[] = []
  private loans: Loan[] = []
  /** No navigation has finished, and the test chose no start, so the guards of `/` have yet to be passed. */
  private isAtDoor = false
  /** The latest navigation is to meet those guards. One of the app's that only changes the query is not. */
  private passesDoor = false

  constructor(
    private readonly needs: Needs,
    readonly router: Router,
    readonly copy: Copy,
    private readonly settings: Settings,
  ) {
    this.real = { ...router }
    this.definitions = new Definitions(this.real)
    this.early = new EarlyFinish(router, copy.get('vue'), needs.kernel.callers)
    this.recorder = Object.assign(new Recorder(needs, router), {
      catchUp: this.early.finish,
      isOpen: settings.isOpen,
    })
    this.anyRoute = settings.isOpen ? new AnyRoute(this.real, needs.mute) : undefined
  }

  install(): Undo {
    const { router, real, anyRoute, definitions, settings } = this
    const { kernel } = this.needs
    let run: Run
    const behaviours: Record<string, AnyFunction> = {
      push: (to) => this.push(to, real.push, run),
      replace: (to) => this.push(to, real.replace, run),
      go: (delta) => this.traverse(delta, run),
      back: () => this.traverse(-1, run),
      forward: () => this.traverse(1, run),
      addRoute: (...args) => {
        definitions.reach()
        const route = copyRoute(args.pop(), settings.guards ? undefined : this.copy.get('vue'))
        return Reflect.apply(real.addRoute, router, [...args, route])
      },
    }
    const undos = [this.recorder.listen(), real.afterEach((to, _, failure) => failure || this.arrive(to))]
    for (const [name, behaviour] of Object.entries(behaviours)) {
      const spy = kernel.spies.create(behaviour, () => (run = this.early.enter()))
      this.spies.push(spy)
      undos.push(spy.release, replace(router, name, spy.fn))
    }
    for (const name of [...hookNames, 'removeRoute', 'clearRoutes'].filter((method) => method in router)) {
      const adapt = name.startsWith('before') ? this.adaptGuard : (argument: unknown) => argument
      undos.push(intercept(router, name, (call, [argument]) => (definitions.reach(), call(adapt(argument)))))
    }
    if (anyRoute) {
      undos.push(intercept(router, 'resolve', (call, args) => (anyRoute.admit(args[0]), call(...args))))
      undos.push(router.options.history.listen((to) => anyRoute.revisit(to)))
    }
    if (settings.isOurs) undos.push(replace(router, 'isReady', () => Promise.resolve()))
    else definitions.reach()
    return combine(...undos, () => this.lend([]))
  }

  /** Makes the router ready without a navigation: at a location, or else where its history is. */
  start(location?: RouteLocationRaw): void {
    const resolve = (): Route =>
      resolveStart(this.router, location ?? (this.router.options.history.location || '/'))
    const route = location ? resolve() : this.needs.mute(resolve)
    // A history of ours has nowhere to go before the first push, and that makes the router follow it.
    if (this.settings.isOurs) this.stop()
    else this.interrupt()
    this.isAtDoor = !location
    this.jump(route, (location as { state?: HistoryState } | undefined)?.state)
  }

  /** Drops the navigation under way, if there is one. */
  stop(): void {
    this.early.finish()
    if (!this.recorder.isIdle) this.interrupt()
  }

  /** Changes the current route in place. */
  jump(route: Route, state?: HistoryState): void {
    const { history } = this.router.options
    history.replace(route.fullPath, state ?? (isWebHistory(history) ? undefined : history.state))
    this.router.currentRoute.value = deferLazyViews(this.router, route, (load) => {
      // A view that fails to load fails `flushNavigation`, or else the run.
      void this.recorder.trackPush(undefined, () => load, `the lazy view of ${route.fullPath}`)
    })
  }

  /** Has `guard` run before every other global guard, once. */
  guardOnce(guard: AnyFunction): Undo {
    const guards = this.definitions.hooks.beforeEach
    const remove = (): void => void (guards.includes(once) && guards.splice(guards.indexOf(once), 1))
    const once = this.adaptGuard(() => (remove(), guard()))
    guards.unshift(once)
    return remove
  }

  snapshot(): () => boolean {
    const { router, isAtDoor } = this
    this.early.finish()
    const route = router.currentRoute.value
    const undos = [this.definitions, ...this.spies].map((part) => part.snapshot())
    undos.push(snapshotHistory(router.options.history))
    return () => {
      this.stop()
      this.lend([])
      for (const undo of undos) undo()
      const hasMoved = router.currentRoute.value !== route
      router.currentRoute.value = route
      this.isAtDoor = isAtDoor
      return hasMoved
    }
  }

  /**
   * Makes a navigation that nothing sees. The router drops whatever it was doing, and counts as ready:
   * only then does it follow its history.
   */
  private interrupt(): void {
    const { router, real } = this
    const path = '/vitest-environment-vue'
    const lists = Object.values(this.definitions.hooks)
    const route = router.currentRoute.value
    const undo = combine(
      () => (router.currentRoute.value = route),
      snapshotLists(lists),
      replace(router.options, 'scrollBehavior', undefined),
      replace(router.options.history, 'replace', () => {}),
      hideSessionStorage(),
      real.addRoute({ path, component: EmptyView }),
    )
    for (const list of lists) list.length = 0
    if (!isStartLocation(route)) router.currentRoute.value = { ...route, matched: [] }
    void during(undo, () => this.early.navigate({ isTest: true }, () => real.replace(path)))
    this.recorder.abandon()
  }

  private push(to: RouteLocationRaw, method: Router['push'], run: Run): unknown {
    this.anyRoute?.admit(to)
    const staysAtPath = (): boolean =>
      this.needs.mute(() => this.real.resolve(to)).path === this.router.currentRoute.value.path
    this.passesDoor = this.isAtDoor && (run.isTest || !staysAtPath())
    const location = (run.isTest && this.asFirstVisit(to)) || to
    const track = (): unknown => this.recorder.trackPush(to, () => this.navigate(() => method(location)))
    return this.early.navigate(run, track)
  }

  private traverse(delta: number, run: Run): void {
    if (isAtEnd(this.router.options.history, delta)) return
    const go = (): void => this.navigate(() => this.real.go(delta))
    this.early.navigate(run, () => this.recorder.trackTraversal(`go(${delta})`, go))
  }

  /** A test's first push to `/` is meant to meet the guards there, though the router would call it a duplicate. */
  private asFirstVisit(to: RouteLocationRaw): RouteLocationRaw | undefined {
    const { fullPath, path, query, hash, matched } = this.router.currentRoute.value
    const isGuarded = (): boolean => this.definitions.hasGlobalGuards || matched.some(mayRefuseEntry)
    if (!this.isAtDoor || !isGuarded()) return undefined
    if (this.needs.mute(() => this.real.resolve(to)).fullPath !== fullPath) return undefined
    return { ...(typeof to === 'string' ? { path, query, hash } : to), force: true, replace: true }
  }

  private navigate<T>(start: () => T): T {
    const from = this.router.currentRoute.value
    const { guards } = this.settings
    this.anyRoute?.leave(from)
    if (this.isAtDoor) countAsUnentered(from, () => this.passesDoor)
    // A location that matches no route has no record to hold a view's guards. They are read before `start` returns.
    const lacksRecord = from.matched.length === 0 && !isStartLocation(from)
    if (lacksRecord) from.matched.push(createBareRecord())
    if (!guards)
      for (const sets of from.matched.map(guardSetsOf))
        [sets.leaveGuards, sets.updateGuards].forEach((set) => set.clear())
    this.lend([
      ...from.matched.flatMap((record): Loan[] => {
        const load = loaderFor(record, this.passesDoor)
        return load ? [[guardSetsOf(record).updateGuards, load]] : []
      }),
      ...[...(guards ? this.views : [])].flatMap((view) => view.loans(from)),
    ])
    return during(() => lacksRecord && from.matched.pop(), start)
  }

  private arrive(to: Route): void {
    if (this.passesDoor) this.isAtDoor = this.passesDoor = false
    // A hook of the user's may have begun the next navigation already.
    if (this.recorder.isIdle && to === this.router.currentRoute.value) this.lend([])
  }

  private lend(loans: Loan[]): void {
    for (const [set, guard] of this.loans) set.delete(guard)
    this.loans = loans.map(([set, guard]) => [set, this.adaptGuard(guard)])
    for (const [set, guard] of this.loans) set.add(guard)
  }

  private readonly adaptGuard = (guard: any): AnyFunction => this.anyRoute?.admitRedirectsOf(guard) ?? guard
}
