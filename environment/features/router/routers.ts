import type { App } from 'vue'
import type { RouteLocationRaw, Router } from 'vue-router'
import { canUse, type Target } from '../apps/target'
import { putBackAfterEach } from '../cleanup/lasting-mocks'
import { replace } from '../../kernel/intercept'
import { propertyOf, providesOf, type Instance } from '../../libraries/vue'
import { isStartLocation } from '../../libraries/vue-router'
import type { Copy } from '../../libraries/libraries'
import { Holds } from '../../kernel/holds'
import type { Runtime } from '../../runtime'
import type { Scope } from '../../kernel/scope'
import { combine } from '../../kernel/undo'
import { validate } from '../../kernel/validate'
import { createControls } from './controls'
import { copyRoute } from './copy-route'
import { giveRouter, type Managed } from './give-router'
import { installOnKeeper, type Keeper } from './install-on-keeper'
import { park, unpark, watchOwnRouter } from './own-router'
import { injectRules, mockRules } from './option-rules'
import { RouterRecorder } from './router-recorder'
import type { StandIn } from './stand-in'
import { TestRouter, type Settings } from './test-router'
import type { InjectRouterOptions, MockRouter, MockRouterOptions } from './types'
import { isRouter } from './vue-router-mock'

interface Recorded {
  recorder: RouterRecorder
  holds: Holds
}

type Provided = Managed & { isDefault: boolean }

// An injected router keeps its keeper: unmounting that would send it back to its start.
const keepers = new WeakMap<Router, Keeper>()

/** Makes the tests' routers, gives them to apps, and knows every router that is being recorded. */
export class Routers {
  private readonly managed = new WeakMap<Router, Managed>()
  private readonly recorded = new WeakMap<Router, Recorded>()
  private readonly active = new Set<Recorded>()

  constructor(private readonly runtime: Runtime) {}

  /** The recorders that the running test can see. */
  get recorders(): RouterRecorder[] {
    return [...this.active]
      .filter(({ holds }) => holds.covers(this.runtime.scope))
      .map(({ recorder }) => recorder)
  }

  recorderOf(router: unknown): RouterRecorder | undefined {
    return this.recorders.find((recorder) => recorder.router === router)
  }

  mock(options: MockRouterOptions = {}): MockRouter {
    this.runtime.libraries.require('vue-router', 'mockRouter()')
    if (isRouter(options))
      throw new TypeError('mockRouter() takes options, but got a router.\nUse injectRouter(router).')
    validate('mockRouter', options, mockRules)
    return this.create(options, this.runtime.libraries.newest, false).test.router as MockRouter
  }

  get(): MockRouter {
    this.runtime.libraries.require('vue-router', 'getRouter()')
    return this.current(this.runtime.libraries.newest).test.router as MockRouter
  }

  inject(router: Router, options: InjectRouterOptions = {}): MockRouter {
    if (!isRouter(router)) {
      throw new TypeError(
        'injectRouter() takes the result of createRouter().\nTo pass routes, use mockRouter({ routes }).',
      )
    }
    validate('injectRouter', options, injectRules)
    const { scope, libraries } = this.runtime
    const known = this.managed.get(router)
    if (known) this.recorded.get(router)!.holds.add(scope)
    const managed =
      known ??
      this.manage(router, { copy: libraries.newest, isOpen: false, guards: true, isOurs: false }, options)
    if (known && options.initialLocation) known.test.start(options.initialLocation, false)
    if (known && known.scope !== scope) putBackAfterEach(scope, () => known.test.snapshot())
    scope.set<Provided>(this, { ...managed, isDefault: false })
    return router as MockRouter
  }

  /** Records the app's own router, or else gives it the test's. */
  equip(target: Target): StandIn | undefined {
    const { app, scope, copy } = target
    const { libraries, options } = this.runtime
    if (!libraries.has('vue-router')) return undefined
    const provides = providesOf(app)
    const installed = app.config.globalProperties.$router as unknown
    const provided = Object.getOwnPropertySymbols(provides).map((key) => provides[key])
    const own = [installed, ...provided].filter(isRouter)
    for (const router of new Set(own)) this.watch(router, scope, router === installed)
    if (own.length > 0) return undefined

    const explicit = this.runtime.scope.find<Provided>(this)
    if (explicit?.isDefault === false ? !canUse(target, explicit, 'router') : !options.router || !copy)
      return undefined
    return giveRouter(app, this.current(copy!), scope, [...libraries.routerBuilds])
  }

  /** Test Utils' `global.mocks` can hold a real router too. */
  watchMocked(view: Instance, scope: Scope): void {
    const router = propertyOf(view, '$router')
    if (isRouter(router)) this.watch(router, scope, false)
  }

  /** What `useRouter()` gives in the component. */
  injectedRouterOf(instance: Instance): unknown {
    const { provides } = instance.appContext
    return [...this.runtime.libraries.routerBuilds]
      .map((build) => provides[build.routerKey as symbol])
      .find(Boolean)
  }

  beforeUnmount(app: App): void {
    const router = app.config.globalProperties.$router
    if (!isRouter(router) || keepers.has(router)) return
    const { parent } = this.runtime.scope
    park(router, Boolean(parent && this.recorded.get(router)?.holds.covers(parent)))
  }

  /** For code that calls `useRouter()` outside any component; the router is made only then. */
  provideLazily(app: App, copy: Copy): void {
    if (!this.runtime.options.router || !this.runtime.libraries.has('vue-router')) return
    const build = copy.get('vue-router')
    for (const key of [build.routerKey, build.routeLocationKey] as symbol[]) {
      Object.defineProperty(providesOf(app), key, {
        configurable: true,
        get: () => this.current(copy).keeper.provides.get(key),
      })
    }
  }

  private current(copy: Copy): Provided {
    const found = this.runtime.scope.find<Provided>(this)
    return found && (!found.isDefault || found.copy === copy) ? found : this.create({}, copy, true)
  }

  private create(options: MockRouterOptions, copy: Copy, isDefault: boolean): Provided {
    const { initialLocation, guards = true, routes, ...routerOptions } = options
    const { createRouter, createMemoryHistory } = copy.get('vue-router')
    const router = createRouter({
      ...routerOptions,
      history: options.history ?? createMemoryHistory(),
      routes: (routes ?? []).map((route) => copyRoute(route, guards ? undefined : copy.get('vue'))),
    })
    const managed = this.manage(
      router,
      { copy, isOpen: !routes, guards, isOurs: !options.history },
      { initialLocation },
    )
    return this.runtime.scope.set(this, { ...managed, isDefault })
  }

  private manage(router: Router, settings: Settings, { initialLocation }: InjectRouterOptions): Managed {
    const { runtime } = this
    const { scope } = runtime
    const test = new TestRouter(runtime, router, settings)
    const wasAtStart = isStartLocation(router.currentRoute.value)
    const holds = this.record(test.recorder, () => {
      const uninstall = test.install()
      const restore = settings.isOurs ? () => test.stop() : test.snapshot()
      return () => {
        restore()
        uninstall()
        removeControls()
        this.managed.delete(router)
        this.recorded.delete(router)
        if (!wasAtStart) return
        keepers.get(router)?.unmount()
        keepers.delete(router)
      }
    })
    let removeControls = (): void => {}
    holds.add(scope)

    const location: RouteLocationRaw = initialLocation ?? (router.options.history.location || '/')
    if (wasAtStart || initialLocation) test.start(location, !initialLocation)
    const keeper = keepers.get(router) ?? installOnKeeper(router)
    keepers.set(router, keeper)
    unpark(router)

    const controls = createControls(runtime, test, settings.copy.get('vue'), test.snapshot())
    removeControls = combine(
      ...Object.entries(controls).map(([name, method]) => replace(router, name, method)),
    )
    putBackAfterEach(scope, () => test.snapshot())
    const managed = { test, keeper, copy: settings.copy, scope }
    this.managed.set(router, managed)
    return managed
  }

  private record(recorder: RouterRecorder, start: () => () => void): Holds {
    const holds = new Holds(() => {
      this.active.add(recorded)
      return combine(() => this.active.delete(recorded), start())
    })
    const recorded = { recorder, holds }
    this.recorded.set(recorder.router, recorded)
    return holds
  }

  private watch(router: Router, scope: Scope, isInstalled: boolean): void {
    if (isInstalled) unpark(router)
    if (!this.recorded.has(router)) {
      const recorder = new RouterRecorder(this.runtime, router)
      this.record(recorder, () => watchOwnRouter(recorder))
    }
    const { holds, recorder } = this.recorded.get(router)!
    const isNew = !holds.covers(scope)
    holds.add(scope)
    if (isNew && isInstalled && isStartLocation(router.currentRoute.value)) recorder.expectInitialNavigation()
  }
}
