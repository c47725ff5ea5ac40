import type { App } from 'vue'
import type { HistoryState, RouteLocationNormalizedLoaded, RouteLocationRaw, Router } from 'vue-router'
import { intercept, replace, type AnyFunction } from '../../kernel/intercept'
import type { Spy } from '../../kernel/spies'
import { combine, type Undo } from '../../kernel/undo'
import type { Copy } from '../../libraries/libraries'
import {
  cancelNavigation,
  createBareRecord,
  earlyListenerOf,
  guardSetsOf,
  hookNames,
  isStartLocation,
  isWebHistory,
  type Timing,
} from '../../libraries/vue-router'
import { AnyRoute } from './any-route'
import { copyRoute } from './copy-route'
import { Definitions } from './definitions'
import { FirstNavigation } from './first-navigation'
import { isAtEnd, snapshotHistory } from './history'
import type { MountedView, TemporaryGuard } from './mounted-view'
import type { Needs } from './needs'
import type { Installation } from './provide'
import { asksToReplace, Recorder } from './recorder'
import { RouterWrapper } from './router-wrapper'
import { hasLazyView, loadInPlace, loadViews, loadWhenShown } from './start-location'
import { afterHookOfWrapper } from './wrappers-hook'

type Route = RouteLocationNormalizedLoaded

export interface RouterSetup {
  /** It has no `routes`, and accepts every path and name. */
  acceptsAnyRoute: boolean
  /** Run route and component guards. */
  guards: boolean
  /** It is the app's own, so it may have hooks, and a navigation under way, that we never saw. */
  isInjected: boolean
  /** A framework made it, and no test asked for it. It keeps its timing, and has no spies until `addSpies`. */
  framework?: { afterJump(): void; putsBack: boolean }
}

const spiedMethods = ['push', 'replace', 'go', 'back', 'forward', 'addRoute'] as const
const routersOwnTiming: Timing = { noteCall() {}, navigate: (call) => call(), catchUp() {} }

/** What `mockRouter` and `injectRouter` make of a real router: its methods are spies, and all about it can be put back. */
export class MockedRouter {
  readonly recorder: Recorder
  readonly timing: Timing
  /** The mounted apps that use it. Where we gave it to the app, the app's component stands in for the route's view. */
  readonly apps = new Map<App, MountedView | undefined>()
  /** The router's methods as Vue Router made them. */
  private readonly real: Router
  private readonly definitions: Definitions
  readonly first: FirstNavigation
  private readonly anyRoute?: AnyRoute
  private wrapper?: RouterWrapper
  /** It was taken over for a page load, and its wrapper has heard of nothing. */
  private isWrapperAtStart = false
  private readonly listenerOfWrapper?: AnyFunction
  private readonly spies = new Set<Spy>()
  private removeTemporaryGuards: Undo = () => {}

  constructor(
    private readonly needs: Needs,
    readonly router: Router,
    readonly copy: Copy,
    readonly setup: RouterSetup,
  ) {
    this.real = { ...router }
    if (setup.isInjected && !setup.framework) this.listenerOfWrapper = earlyListenerOf(router)
    this.definitions = new Definitions(this.real)
    this.first = new FirstNavigation(
      {
        router,
        real: this.real,
        resolve: this.resolve,
        jump: (route, state) => this.jump(route, state),
        pending: () => this.recorder.pending.at(-1)?.promise,
      },
      needs.mute,
    )
    this.timing = (setup.framework ? undefined : needs.speedUp?.(router, copy)) ?? routersOwnTiming
    this.anyRoute = setup.acceptsAnyRoute ? new AnyRoute(this.real, needs.mute) : undefined
    this.recorder = new Recorder(needs, router, () => this.tidyUp())
  }

  install(): Undo {
    const { router, real, anyRoute, setup } = this
    const behaviours: Record<(typeof spiedMethods)[number], AnyFunction> = {
      push: (to, ...rest) => this.push('push', to, rest),
      replace: (to, ...rest) => this.push('replace', to, rest),
      go: (delta) => this.go(delta),
      back: () => this.go(-1),
      forward: () => this.go(1),
      addRoute: (...args) => {
        this.prepareForChange()
        const route = copyRoute(args.pop(), setup.guards ? undefined : this.copy.get('vue'))
        return Reflect.apply(real.addRoute, router, [...args, route])
      },
    }
    const undos = [
      router.options.history.listen((to) => anyRoute?.revisit(to)),
      this.first.install(),
      this.recorder.listen(),
    ]
    for (const [name, behaviour] of Object.entries(behaviours))
      if (name in router) undos.push(replace(router, name, behaviour))
    if (!setup.framework) undos.push(this.addSpies())
    for (const name of [...hookNames, 'removeRoute', 'clearRoutes'].filter((method) => method in router)) {
      const adapt = name.startsWith('before') ? this.adaptGuard : (argument: unknown) => argument
      undos.push(
        intercept(router, name, (call, [argument]) => (this.prepareForChange(), call(adapt(argument)))),
      )
    }
    // This is never undone: with `cleanup: { apps: false }`, a link outlives the test and resolves its name again.
    if (anyRoute) replace(router, 'resolve', anyRoute.resolve)
    if (setup.isInjected) this.prepareForChange()
    return combine(...undos, () => this.tidyUp())
  }

  addSpies(): Undo {
    const { spies, undo } = this.needs.kernel.spies.spyOnMethods(
      this.router,
      spiedMethods,
      () => this.timing.noteCall(),
      (result) => this.recorder.failures.noteReturnFromSpy(result),
    )
    for (const spy of spies) this.spies.add(spy)
    return combine(undo, () => spies.forEach((spy) => this.spies.delete(spy)))
  }

  start(location?: RouteLocationRaw): void {
    this.cancel(this.setup.isInjected)
    this.first.start(location)
  }

  /** Call once an injected router has started. `from` is where it was before. */
  followWrapper(given: Installation, from: Route, isForPageLoad = false): void {
    const hook = afterHookOfWrapper(this.needs.kernel.host, this.real, given)
    if (!hook) return
    const { currentRoute, options } = this.router
    const route = currentRoute.value
    this.wrapper = new RouterWrapper(options.history, hook, this.listenerOfWrapper)
    this.isWrapperAtStart = isForPageLoad && isStartLocation(from)
    if (this.isWrapperAtStart) return
    if (route !== from)
      currentRoute.value = this.withViews({ ...route, matched: this.resolve(route.fullPath).matched })
    this.wrapper.tellOfJump(currentRoute.value, from)
  }

  /** Call while the router is at `START_LOCATION` and in no app. The next app that installs it will navigate to `url`. */
  expectPageLoad(url: string): void {
    this.tidyUp()
    this.anyRoute?.admit(url)
    const { history } = this.router.options
    const start = this.router.currentRoute.value
    history.replace(url, isWebHistory(history) ? { back: null, forward: null } : undefined)
    if (!this.isWrapperAtStart) this.wrapper?.tellOfFreshStart(start, start)
    this.isWrapperAtStart = false
    this.first.leaveToRouter()
    this.recorder.expectInitialNavigation()
  }

  readonly resolve = (to: RouteLocationRaw, base?: Route): Route => (
    this.anyRoute?.admit(to),
    this.real.resolve(to, base) as Route
  )

  /** Changes the current route in place. */
  jump(route: Route, state?: HistoryState): void {
    const { history } = this.router.options
    this.tidyUp()
    history.replace(route.fullPath, state ?? (isWebHistory(history) ? undefined : history.state))
    const from = this.router.currentRoute.value
    this.router.currentRoute.value = this.withViews(route)
    // No hook of the app's hears of a jump, but whatever is built on the router must know where it is.
    this.wrapper?.tellOfJump(this.router.currentRoute.value, from)
    this.setup.framework?.afterJump()
  }

  /** Drops the navigation under way. `evenIfUnseen` is for one that may have begun before we were recording. */
  cancel(evenIfUnseen = false): void {
    this.timing.catchUp()
    if (this.recorder.isIdle && !evenIfUnseen) return
    this.needs.mute(() => cancelNavigation(this.real))
    this.recorder.abandon()
  }

  /** Has `guard` run before every other global guard, once. */
  guardOnce(guard: AnyFunction): Undo {
    const guards = this.definitions.prepareForChange().hooks.beforeEach
    const remove = (): void => void (guards.includes(once) && guards.splice(guards.indexOf(once), 1))
    const once = this.adaptGuard(() => (remove(), guard()))
    guards.unshift(once)
    return remove
  }

  /** Remembers where the router is, and nothing of its guards, routes and spies. */
  snapshotPlace(): Undo {
    return combine(this.first.snapshot(), snapshotHistory(this.router.options.history))
  }

  snapshot(): () => boolean {
    this.timing.catchUp()
    const restoreRoute = this.first.snapshot()
    const undos = [this.definitions, ...this.spies].map((part) => part.snapshot())
    undos.push(snapshotHistory(this.router.options.history))
    return () => {
      this.cancel()
      for (const undo of undos) undo()
      const from = this.router.currentRoute.value
      const hasMoved = restoreRoute()
      if (hasMoved) this.wrapper?.tellOfFreshStart(this.router.currentRoute.value, from)
      this.setup.framework?.afterJump()
      return hasMoved
    }
  }

  private withViews(route: Route): Route {
    // A view that fails to load fails `flushNavigation`, or else the run.
    const track = (load: Promise<void>): unknown =>
      this.recorder.trackPush(undefined, () => load, { description: `the lazy view of ${route.fullPath}` })
    const load = this.wrapper ? loadInPlace : loadWhenShown
    const matched = route.matched.map((record) =>
      hasLazyView(record) ? load(record, this.copy.get('vue'), track) : record,
    )
    return { ...route, matched } as Route
  }

  /** The experimental router takes a second argument, the location that `to` is relative to. */
  private push(method: 'push' | 'replace', to: RouteLocationRaw, rest: unknown[]): unknown {
    this.anyRoute?.admit(to)
    const navigate = (): unknown => {
      this.prepare()
      this.first.begin(to, { hasApp: this.apps.size > 0, replaces: asksToReplace(method, to) })
      return this.timing.navigate(() => Reflect.apply(this.real[method], this.real, [to, ...rest]))
    }
    return this.recorder.trackPush(to, navigate, { method })
  }

  private go(delta: number): void {
    if (isAtEnd(this.router.options.history, delta)) return
    this.prepare()
    this.recorder.trackTraversal(`go(${delta})`, () => this.timing.navigate(() => this.real.go(delta)))
  }

  /** Puts on the current route's records the guards that the router would not find by itself. */
  private prepare(): void {
    this.tidyUp()
    const from = this.router.currentRoute.value
    const { matched } = from
    this.anyRoute?.leave(from)
    const views = this.setup.guards ? [...this.apps.values()] : []
    if (!this.setup.guards)
      for (const sets of matched.map(guardSetsOf))
        [sets.leaveGuards, sets.updateGuards].forEach((set) => set.clear())
    // A location that matches no route has no record to hold the guards of a view.
    const needsRecord =
      matched.length === 0 && views.some((view) => view?.guardsAt(from, createBareRecord()).length)
    if (needsRecord) matched.push(createBareRecord())
    const guards = [
      // The router loads no view of a record that a navigation stays within.
      ...matched
        .filter(hasLazyView)
        .map((record): TemporaryGuard => [guardSetsOf(record).updateGuards, () => loadViews(record)]),
      ...views.flatMap((view) => view?.guardsAt(from) ?? []),
    ]
    const undos = guards.map(([set, guard]) => {
      const adapted = this.adaptGuard(guard)
      set.add(adapted)
      return () => set.delete(adapted)
    })
    this.removeTemporaryGuards = combine(() => needsRecord && matched.pop(), ...undos)
  }

  private prepareForChange(): void {
    this.definitions.prepareForChange()
    this.recorder.followAfterHooks(this.real)
  }

  /** Takes back what was changed for the last navigation. */
  private tidyUp(): void {
    this.first.end()
    this.removeTemporaryGuards()
  }

  private readonly adaptGuard = (guard: any): AnyFunction => this.anyRoute?.admitRedirectsOf(guard) ?? guard
}
