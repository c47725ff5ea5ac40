import type { App } from 'vue'
import type { Router } from 'vue-router'
import { Holds } from '../../kernel/holds'
import { replace } from '../../kernel/intercept'
import { drainPromises } from '../../kernel/real-timers'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'
import { validate } from '../../kernel/validate'
import { canUse, type AppHooks, type Target } from '../../libraries/app-hooks'
import { hasBaseElement } from '../../libraries/dom'
import type { Copy } from '../../libraries/libraries'
import { noteUse } from '../../libraries/uses'
import { propertyOf, providesOf } from '../../libraries/vue'
import { hasListeners, isRouter, isStartLocation, markAsRouter } from '../../libraries/vue-router'
import type { InjectRouterOptions, MockRouter, MockRouterOptions, RouterApi } from './api'
import { holdInPlace, letGo, recordAppRouter } from './app-router'
import { createControls } from './controls'
import { copyRoute } from './copy-route'
import { MockedRouter, type RouterSetup } from './mocked-router'
import { MountedView } from './mounted-view'
import type { Needs } from './needs'
import { injectRules, mockRules, type RouterOptions } from './options'
import { installAlone, provideRouter, type Installation } from './provide'
import { Recorder } from './recorder'

interface Recorded {
  recorder: Recorder
  holds: Holds
  mocked?: MockedRouter
  scope: Scope
}

interface Provided {
  mocked: MockedRouter
  copy: Copy
  isDefault: boolean
}

/** A framework that makes the app's router itself. The test's router is then that one. */
export interface RouterFramework {
  /** Absent until the framework has started. */
  router?: Router
  /** For `getRouter()`, which gives no options, and `mockRouter()`. */
  prepare(caller: string, options: MockRouterOptions): Router
  /** Why the app's navigations may have gone past the router, if they may. */
  whyUnseen(): string | undefined
}

// An injected router that had navigated stays installed: uninstalling would send it back to its start.
const installations = new WeakMap<Router, Installation>()

/** Makes the tests' routers, gives them to apps, and knows every router that is being recorded. */
export function router(needs: Needs, options: RouterOptions) {
  const { kernel, libraries } = needs
  const recorded = new Map<unknown, Recorded>()
  const mockOf = new WeakMap<App, MockedRouter>()
  const key = Symbol('router')
  let framework: RouterFramework | undefined

  function register(recorder: Recorder, start: () => Undo, mocked?: MockedRouter): void {
    const forget = (): unknown => recorded.delete(recorder.router)
    recorded.set(recorder.router, {
      recorder,
      mocked,
      scope: kernel.scope,
      holds: new Holds(() => combine(forget, start())),
    })
  }

  function manage(
    real: Router,
    copy: Copy,
    setup: RouterSetup,
    { initialLocation }: InjectRouterOptions,
  ): MockedRouter {
    // An app of this test may have brought the router already.
    recorded.get(real)?.holds.release()
    const mocked = new MockedRouter(needs, real, copy, setup)
    const wasAtStart = isStartLocation(real.currentRoute.value)
    const uninstall = (): void =>
      void (wasAtStart && (installations.get(real)?.uninstall(), installations.delete(real)))
    const start = (): Undo =>
      combine(uninstall, mocked.install(), setup.isInjected ? mocked.snapshot() : () => mocked.cancel())
    register(mocked.recorder, start, mocked)
    recorded.get(real)!.holds.add(kernel.scope)

    if (wasAtStart || initialLocation) mocked.start(initialLocation)
    installations.set(real, installations.get(real) ?? installAlone(real))
    letGo(real)
    const controls = Object.entries(createControls(needs, mocked)).map(([name, method]) =>
      replace(real, name, method),
    )
    recorded.get(real)!.holds.onRelease(combine(...controls))
    if (setup.framework?.putsBack !== false) kernel.putBackAfterEach(() => mocked.snapshot())
    return mocked
  }

  function create(given: MockRouterOptions, copy: Copy, isDefault: boolean): Provided {
    const { initialLocation, guards = true, routes, ...routerOptions } = given
    const { createRouter, createMemoryHistory } = copy.get('vue-router')
    const real = createRouter({
      ...routerOptions,
      // Without a base, the router would ask `document.querySelector` for one, where the test may have a spy.
      history: given.history ?? createMemoryHistory(hasBaseElement() ? undefined : '/'),
      routes: (routes ?? []).map((route) => copyRoute(route, guards ? undefined : copy.get('vue'))),
    })
    const mocked = manage(
      real,
      copy,
      { acceptsAnyRoute: !routes && !given.matcher, guards, isInjected: Boolean(given.history) },
      { initialLocation },
    )
    return kernel.scope.set(key, { mocked, copy, isDefault })
  }

  function current(copy: Copy): MockedRouter {
    const found = kernel.scope.find<Provided>(key)
    return (found && (!found.isDefault || found.copy === copy) ? found : create({}, copy, true)).mocked
  }

  /** Records a router that an app brought. */
  function record(own: Router, scope: Scope, isInstalled: boolean): void {
    if (isInstalled) letGo(own)
    noteUse(scope, 'router', own)
    if (!recorded.has(own)) {
      const recorder = new Recorder(needs, own)
      register(recorder, () => recordAppRouter(recorder))
    }
    const { holds, recorder } = recorded.get(own)!
    const isStarting = !holds.covers(scope) && isInstalled && isStartLocation(own.currentRoute.value)
    holds.add(scope)
    if (isStarting && !hasListeners(own.options.history)) recorder.expectInitialNavigation()
  }

  function recorderOf(subject: unknown): Recorder | undefined {
    const { holds, recorder } = recorded.get(subject) ?? {}
    return holds?.covers(kernel.scope) ? recorder : undefined
  }

  /** The test's router, if an app that brings none is to have it. */
  function routerFor(target: Target): MockedRouter | undefined {
    const given = kernel.scope.find<Provided>(key)
    if (framework && !given) return undefined
    const isWanted =
      given?.isDefault === false ? canUse(target, given, 'router') : options.router && target.copy
    return isWanted && libraries.has('vue-router') ? current(target.copy!) : undefined
  }

  const api: RouterApi = {
    mock(given = {}) {
      if (isRouter(given))
        throw new TypeError('mockRouter() takes options, but got a router.\nUse injectRouter(router).')
      validate('mockRouter', given, mockRules)
      if (framework) return framework.prepare('mockRouter()', given) as MockRouter
      libraries.require('vue-router', 'mockRouter()')
      return create(given, libraries.newest, false).mocked.router as MockRouter
    },

    get() {
      if (framework && kernel.scope.find<Provided>(key)?.isDefault !== false)
        return framework.prepare('getRouter()', {}) as MockRouter
      libraries.require('vue-router', 'getRouter()')
      return current(libraries.newest).router as MockRouter
    },

    inject(real, given = {}) {
      if (!isRouter(real))
        throw new TypeError(
          'injectRouter() takes the result of createRouter().\nTo pass routes, use mockRouter({ routes }).',
        )
      validate('injectRouter', given, injectRules)
      const { scope } = kernel
      const known = recorded.get(real)
      const mocked =
        known?.mocked ??
        manage(real, libraries.newest, { acceptsAnyRoute: false, guards: true, isInjected: true }, given)
      if (known?.mocked) {
        known.holds.add(scope)
        scope.defer(mocked.addSpies())
        if (given.initialLocation) mocked.start(given.initialLocation)
        if (!scope.isWithin(known.scope)) kernel.putBackAfterEach(() => mocked.snapshot())
      }
      scope.set<Provided>(key, { mocked, copy: mocked.copy, isDefault: false })
      return real as MockRouter
    },

    async flush() {
      const { scope } = kernel
      const recorders = (): Recorder[] => [...recorded.keys()].flatMap((real) => recorderOf(real) ?? [])
      const pending = (): Promise<unknown>[] =>
        recorders().flatMap((recorder) => recorder.pending.map(({ promise }) => promise))
      const errors: unknown[] = []
      const stopTaking = combine(...recorders().map((recorder) => recorder.takeErrors(scope, errors)))
      do {
        await Promise.allSettled(pending())
        // Lets Vue render, and lets code that was waiting on a promise start its own navigation.
        await drainPromises()
      } while (pending().length > 0)
      stopTaking()
      if (errors.length > 0) throw errors[0]
    },
  }

  const appHooks: AppHooks = {
    /** Records the app's own router, or else gives it the test's. */
    equip(target) {
      const { app, scope, copy } = target
      if (!libraries.has('vue-router')) return
      const provides = providesOf(app)
      const installed: unknown = app.config.globalProperties.$router
      const own = [installed, ...Object.getOwnPropertySymbols(provides).map((name) => provides[name])].filter(
        isRouter,
      )
      for (const real of new Set(own)) record(real, scope, real === installed)
      const mocked =
        own.length > 0 ? own.map((real) => recorded.get(real)!.mocked).find(Boolean) : routerFor(target)
      if (!mocked) return
      // Test Utils is the test's tool, while the app may mount a toast in the middle of its own code.
      if (target.byTestUtils) mocked.timing.catchUp()
      else mocked.timing.noteCall()
      const view = own.length > 0 ? undefined : new MountedView(mocked.router, copy!.get('vue'))
      mocked.finishStart()
      mockOf.set(app, mocked)
      mocked.apps.set(app, view)
      scope.defer(() => mocked.apps.delete(app))
      if (!view) return
      const given = installations.get(mocked.router)!
      provideRouter(app, mocked.router, given, view, copy!.get('vue'), [...libraries.routerBuilds])
      noteUse(scope, 'router', mocked.router)
      const { context } = given
      given.context = app
      scope.defer(() => void (given.context = context))
    },

    forPlugins: { $router: (target) => routerFor(target)?.router },

    beforeView: ({ app }, view) => mockOf.get(app)?.apps.get(app)?.adopt(view),

    afterUnmount: ({ app }) => mockOf.get(app)?.apps.delete(app),

    /** Test Utils' `global.mocks` can hold a real router too. */
    afterView({ scope }, view) {
      const real = propertyOf(view, '$router')
      if (isRouter(real)) record(real, scope, false)
    },

    beforeUnmount({ app }) {
      const real = app.config.globalProperties.$router
      const { parent } = kernel.scope
      if (isRouter(real) && !installations.has(real) && real !== framework?.router)
        holdInPlace(real, Boolean(parent && recorded.get(real)?.holds.covers(parent)))
    },
  }

  /** For code that calls `useRouter()` outside any component; the router is made only then. */
  function provideLazily({ app, copy }: Target): void {
    if (!copy || !options.router || !libraries.has('vue-router')) return
    const { routerKey, routeLocationKey } = copy.get('vue-router')
    for (const name of [routerKey, routeLocationKey] as symbol[]) {
      const get = (): unknown => installations.get(current(copy).router)!.provides.get(name)
      if (!(name in providesOf(app)))
        Object.defineProperty(providesOf(app), name, { configurable: true, get })
    }
  }

  return {
    ...api,
    appHooks,
    provideLazily,
    recorderOf,
    mockedOf: (real: Router) => recorded.get(real)?.mocked,
    framework: (): RouterFramework | undefined => framework,
    useFramework: (given: RouterFramework): void => void (framework = given),

    /** Makes a framework's Vue Router the default one of this scope. */
    adopt(real: Router, given: NonNullable<RouterSetup['framework']>): MockedRouter {
      const setup = { acceptsAnyRoute: false, guards: true, isInjected: true, framework: given }
      const mocked = manage(real, libraries.newest, setup, {})
      return kernel.scope.set<Provided>(key, { mocked, copy: mocked.copy, isDefault: true }).mocked
    },

    /** Records, in this scope, a router that is not Vue Router. `listen` tells the recorder of its navigations. */
    recordOther(other: Router, listen: (recorder: Recorder) => Undo): Recorder {
      const recorder = new Recorder(needs, other)
      register(recorder, () => combine(markAsRouter(other), listen(recorder), () => recorder.abandon()))
      recorded.get(other)!.holds.add(kernel.scope)
      return recorder
    },
  }
}
