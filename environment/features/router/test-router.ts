import type { RouteLocationNormalizedLoaded, RouteLocationRaw, Router } from 'vue-router'
import { during, intercept, replace, type AnyFunction } from '../../kernel/intercept'
import {
  createBareRecord,
  guardSetsOf,
  hideSessionStorage,
  isStartLocation,
  listenersOf,
  navigateAtOnce,
  routeSnapshots,
} from '../../libraries/vue-router'
import type { Copy } from '../../libraries/libraries'
import type { Spy } from '../../kernel/spies'
import type { Runtime } from '../../runtime'
import { snapshotLists } from '../../kernel/snapshot-lists'
import { combine, type Undo } from '../../kernel/undo'
import { copyRoute } from './copy-route'
import { HistoryStack } from './history-stack'
import { EmptyView, OpenRoutes } from './open-routes'
import { deferLazyViews, resolveStart } from './resolve-start'
import { RouterRecorder } from './router-recorder'
import type { StandIn } from './stand-in'
import { hasObstacle } from './views'

type Route = RouteLocationNormalizedLoaded

export interface Settings {
  copy: Copy
  /** Accept every path and name. */
  isOpen: boolean
  /** Run route and component guards. */
  guards: boolean
  /** We made the router and its history, so nothing else has a hold on either. */
  isOurs: boolean
}

/** Drives a real router for tests: its methods become spies, and all about it can be put back. */
export class TestRouter {
  readonly recorder: RouterRecorder
  readonly standIns = new Set<StandIn>()
  private readonly real: Router
  private readonly hooks: Record<'beforeEach' | 'beforeResolve' | 'afterEach' | 'onError', AnyFunction[]>
  private readonly stack: HistoryStack
  private readonly snapshotRoutes: () => () => boolean
  private readonly open?: OpenRoutes
  private readonly spies: Spy[] = []
  private takeGuardsBack: Undo = () => {}

  constructor(
    private readonly runtime: Runtime,
    readonly router: Router,
    private readonly settings: Settings,
  ) {
    this.real = { ...router }
    this.recorder = new RouterRecorder(runtime, router)
    this.stack = new HistoryStack(router.options.history)
    this.snapshotRoutes = routeSnapshots(router)
    this.open = settings.isOpen ? new OpenRoutes(router, runtime.warnings) : undefined
    this.hooks = {
      beforeEach: listenersOf(router, 'beforeEach'),
      beforeResolve: listenersOf(router, 'beforeResolve'),
      afterEach: listenersOf(router, 'afterEach'),
      onError: listenersOf(router, 'onError'),
    }
  }

  install(): Undo {
    const { router, real, open, settings } = this
    const behaviours: Record<string, AnyFunction> = {
      push: (to) => this.push(to, real.push),
      replace: (to) => this.push(to, real.replace),
      go: (delta) => this.traverse(delta),
      back: () => this.traverse(-1),
      forward: () => this.traverse(1),
      addRoute: (...args) => {
        const route = copyRoute(args.pop(), settings.guards ? undefined : settings.copy.get('vue'))
        return Reflect.apply(real.addRoute, router, [...args, route])
      },
    }
    const undos = Object.entries(behaviours).map(([name, behaviour]) => {
      const spy = this.runtime.spies.create(behaviour)
      this.spies.push(spy)
      return combine(spy.release, replace(router, name, spy.fn))
    })
    if (open) {
      undos.push(
        intercept(router, 'resolve', (call, args) => (open.admit(args[0]), call(...args))),
        intercept(router, 'beforeEach', (call, [guard]) => call(open.admitRedirectsOf(guard))),
        intercept(router, 'beforeResolve', (call, [guard]) => call(open.admitRedirectsOf(guard))),
      )
    }
    if (settings.isOurs) undos.push(replace(router, 'isReady', () => Promise.resolve()))
    return combine(...undos, this.stack.install(), this.recorder.listen(), () => this.takeGuardsBack())
  }

  /** Makes the router ready, at a location, without a navigation. */
  start(location: RouteLocationRaw, mayBeUnknown: boolean): void {
    const resolve = (): Route => resolveStart(this.router, location)
    const route = mayBeUnknown ? this.runtime.warnings.mute(resolve) : resolve()
    // A history of ours has nowhere to go before the first push, and that makes the router follow it.
    if (this.settings.isOurs) this.stop()
    else this.interrupt()
    this.jump(route)
  }

  /** Drops the navigation under way, if there is one. */
  stop(): void {
    if (!this.recorder.isIdle) this.interrupt()
  }

  /** Changes the current route in place. */
  jump(route: Route): void {
    this.router.options.history.replace(route.fullPath)
    this.router.currentRoute.value = deferLazyViews(this.router, route, (load) => {
      // A view that fails to load fails `flushNavigation`, or else the run.
      void this.recorder.trackPush(`the lazy view of ${route.fullPath}`, () => load)
    })
  }

  /** Has `guard` run before every other global guard, once. */
  guardOnce(guard: AnyFunction): Undo {
    const guards = this.hooks.beforeEach
    const remove = (): void => {
      if (guards.includes(once)) guards.splice(guards.indexOf(once), 1)
    }
    const once = this.adaptGuard(() => (remove(), guard()))
    guards.unshift(once)
    return remove
  }

  snapshot(): Undo {
    const { router } = this
    const route = router.currentRoute.value
    const restoreRoutes = this.snapshotRoutes()
    const restoreRest = combine(
      snapshotLists(Object.values(this.hooks)),
      this.stack.snapshot(),
      ...this.spies.map((spy) => spy.snapshot()),
    )
    return () => {
      this.stop()
      this.takeGuardsBack()
      // Adding a route is what makes links resolve again.
      if (restoreRoutes()) this.real.addRoute({ path: '/', component: EmptyView })()
      restoreRest()
      router.currentRoute.value = route
    }
  }

  /**
   * Makes a navigation that nothing sees. The router drops whatever it was doing, and counts as ready:
   * only then does it follow its history.
   */
  private interrupt(): void {
    const { router, real } = this
    const path = '/vitest-environment-vue'
    const lists = Object.values(this.hooks)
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
    void during(undo, () => navigateAtOnce([], () => real.replace(path)))
    this.recorder.abandon()
  }

  private push(to: RouteLocationRaw, method: Router['push']): unknown {
    this.open?.admit(to)
    return this.recorder.trackPush(to, () => this.navigate(to, () => method(to)))
  }

  private traverse(delta: number): void {
    if (this.stack.isAtEnd(delta)) return
    const to = this.stack.peek(delta)
    this.open?.admit(to)
    this.recorder.trackTraversal(`go(${delta})`, () => this.navigate(to, () => this.real.go(delta)))
  }

  private navigate<T>(to: RouteLocationRaw | undefined, start: () => T): T {
    const from = this.router.currentRoute.value
    // A location that matches no route has no record to hold a stand-in's guards. They are read before `start` returns.
    const records = from.matched
    const lacksRecord = records.length === 0 && !isStartLocation(from)
    if (lacksRecord) records.push(createBareRecord())
    return during(
      () => lacksRecord && records.pop(),
      () => {
        this.prepareGuards(from)
        return to !== undefined && this.isClear(from, to)
          ? navigateAtOnce(this.hooks.afterEach, start)
          : start()
      },
    )
  }

  private prepareGuards(from: Route): void {
    this.takeGuardsBack()
    if (this.settings.guards) {
      this.takeGuardsBack = combine(
        ...[...this.standIns].map((standIn) => standIn.lendGuards(from, this.adaptGuard)),
      )
    } else {
      for (const { leaveGuards, updateGuards } of from.matched.map(guardSetsOf)) {
        leaveGuards.clear()
        updateGuards.clear()
      }
    }
  }

  private isClear(from: Route, to: RouteLocationRaw): boolean {
    if (this.hooks.beforeEach.length + this.hooks.beforeResolve.length > 0) return false
    return !hasObstacle(from, this.runtime.warnings.mute(() => this.real.resolve(to)) as Route)
  }

  private readonly adaptGuard = (guard: AnyFunction): AnyFunction =>
    this.open?.admitRedirectsOf(guard) ?? guard
}
