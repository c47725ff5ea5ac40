import type { Router } from 'vue-router'
import { replace } from '../../kernel/intercept'
import type { StartTracking } from '../../kernel/tracker'
import { combine, type Undo } from '../../kernel/undo'
import { hasBaseElement } from '../../libraries/dom'
import type { Copy } from '../../libraries/libraries'
import { isStartLocation } from '../../libraries/vue-router'
import type { InjectRouterOptions, MockRouterOptions } from './api'
import { stopHoldingInPlace } from './app-router'
import { createControls } from './controls'
import { copyRoute } from './copy-route'
import { MockedRouter, type RouterSetup } from './mocked-router'
import type { Needs } from './needs'
import { installAlone, type Installation } from './provide'
import type { RecordedRouters } from './recorded-routers'

/** The router that the apps of a scope get. */
export interface Provided {
  mocked: MockedRouter
  copy: Copy
  /** No test asked for it, by `mockRouter` or `injectRouter`. */
  isDefault: boolean
}

/** An injected router that had navigated stays in here, since uninstalling would send it back to its start. */
export const installations = new WeakMap<Router, Installation>()

const injected: RouterSetup = { acceptsAnyRoute: false, guards: true, isInjected: true }

/** The `initialLocation` that a `describe` body has given an injected router. */
interface Start {
  go: Undo
  goBack?: Undo
}

type Injection = InjectRouterOptions & { isForPageLoad?: boolean }

const starts = Symbol('starts')

/** All `describe` bodies run before any test, so the router goes to each one's start only as its suite begins. */
export const trackStarts: StartTracking = (suite) => ({
  revert() {},
  setAside() {
    const all = suite.own<Start[]>(starts) ?? []
    for (const { goBack } of all) goBack?.()
    return () => all.toReversed().forEach(({ go }) => go())
  },
})

/** Makes the routers that tests control, and knows which one each scope has. */
export class TestRouters {
  constructor(
    private readonly needs: Needs,
    private readonly recorded: RecordedRouters,
  ) {}

  get provided(): Provided | undefined {
    return this.needs.kernel.scope.find<Provided>(this)
  }

  /** The running scope's router. A default one is made if there is none for this copy of Vue. */
  current(copy: Copy): MockedRouter {
    const found = this.provided
    // Code that the cleanup sets off may mount an app after the scope's router is gone.
    const fits = found && installations.has(found.mocked.router) && (!found.isDefault || found.copy === copy)
    return fits ? found.mocked : this.create({}, copy, true)
  }

  create(given: MockRouterOptions, copy: Copy, isDefault: boolean): MockedRouter {
    const { initialLocation, guards = true, routes, ...routerOptions } = given
    const { createRouter, createMemoryHistory } = copy.get('vue-router')
    const real = createRouter({
      ...routerOptions,
      // Without a base, the router would ask `document.querySelector` for one, where the test may have a spy.
      history: given.history ?? createMemoryHistory(hasBaseElement() ? undefined : '/'),
      routes: (routes ?? []).map((route) => copyRoute(route, guards ? undefined : copy.get('vue'))),
    })
    const setup = { acceptsAnyRoute: !routes && !given.matcher, guards, isInjected: Boolean(given.history) }
    return this.provide(this.takeOver(real, copy, setup, { initialLocation }), isDefault)
  }

  inject(real: Router, given: Injection): MockedRouter {
    const { kernel, libraries } = this.needs
    const known = this.recorded.get(real)
    const goBack = given.initialLocation ? known?.mocked?.snapshotPlace() : undefined
    const mocked = known?.mocked ?? this.takeOver(real, libraries.newest, injected, given)
    if (given.initialLocation && kernel.scope.kind === 'suite')
      kernel.scope.add<Start>(starts, { goBack, go: () => mocked.start(given.initialLocation) })
    if (!known?.mocked) return this.provide(mocked, false)
    known.holds.add(kernel.scope)
    kernel.scope.defer(mocked.addSpies())
    // A suite beside this scope has the router too, and its tests must find the router as they left it.
    const isOutside = !kernel.scope.isWithin(known.scope)
    if (isOutside && kernel.scope.kind === 'test') kernel.scope.defer(mocked.snapshot())
    if (given.initialLocation) mocked.start(given.initialLocation)
    if (isOutside) kernel.putBackAfterEach(() => mocked.snapshot())
    return this.provide(mocked, false)
  }

  /** Makes a framework's Vue Router the default one of this scope. */
  adopt(real: Router, framework: NonNullable<RouterSetup['framework']>): MockedRouter {
    return this.provide(
      this.takeOver(real, this.needs.libraries.newest, { ...injected, framework }, {}),
      true,
    )
  }

  private provide(mocked: MockedRouter, isDefault: boolean): MockedRouter {
    return this.needs.kernel.scope.set<Provided>(this, { mocked, copy: mocked.copy, isDefault }).mocked
  }

  /** Gives a real router its spies and controls, starts it, and has it put back after each test. */
  private takeOver(
    real: Router,
    copy: Copy,
    setup: RouterSetup,
    { initialLocation, isForPageLoad }: Injection,
  ): MockedRouter {
    const { needs, recorded } = this
    // An app of this test may have brought the router already.
    recorded.get(real)?.holds.release()
    const mocked = new MockedRouter(needs, real, copy, setup)
    const from = real.currentRoute.value
    const wasAtStart = isStartLocation(from)
    const uninstall = (): void =>
      void (wasAtStart && (installations.get(real)?.uninstall(), installations.delete(real)))
    const start = (): Undo =>
      combine(uninstall, mocked.install(), setup.isInjected ? mocked.snapshot() : () => mocked.cancel())
    const { holds } = recorded.add(mocked.recorder, start, mocked)
    holds.add(needs.kernel.scope)

    if (wasAtStart || initialLocation) mocked.start(initialLocation)
    installations.set(real, installations.get(real) ?? installAlone(real))
    if (setup.isInjected && !setup.framework)
      mocked.followWrapper(installations.get(real)!, from, isForPageLoad)
    stopHoldingInPlace(real)
    for (const [name, method] of Object.entries(createControls(needs, mocked)))
      holds.onRelease(replace(real, name, method))
    if (setup.framework?.putsBack !== false) needs.kernel.putBackAfterEach(() => mocked.snapshot())
    return mocked
  }
}
