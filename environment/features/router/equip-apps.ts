import type { App } from 'vue'
import type { Router } from 'vue-router'
import { canUse, type AppHooks, type Target } from '../../libraries/app-hooks'
import { noteUse } from '../../libraries/uses'
import { propertyOf, providesOf } from '../../libraries/vue'
import { isRouter } from '../../libraries/vue-router'
import { holdInPlace } from './app-router'
import type { MockedRouter } from './mocked-router'
import { MountedView } from './mounted-view'
import type { Needs } from './needs'
import type { Openings } from './openings'
import { provideRouter } from './provide'
import type { RecordedRouters } from './recorded-routers'
import { installations, type TestRouters } from './test-routers'

interface Parts {
  recorded: RecordedRouters
  tests: TestRouters
  openings: Openings
  /** The option `router`. */
  givesDefault: boolean
}

/** Records the router that an app brings, or else gives the app the test's router. */
export function equipApps({ kernel, libraries, framework }: Needs, parts: Parts) {
  const { recorded, tests, openings, givesDefault } = parts
  const mockOf = new WeakMap<App, MockedRouter>()

  /** The test's router, if an app that brings none is to have it. */
  function routerFor(target: Target): MockedRouter | undefined {
    const given = tests.provided
    if (framework && !given) return undefined
    const isWanted =
      given?.isDefault === false ? canUse(target, given, 'router') : givesDefault && target.copy
    return isWanted && libraries.has('vue-router') ? tests.current(target.copy!) : undefined
  }

  function recordOwn({ app, scope }: Target): Router[] {
    const provides = providesOf(app)
    const installed: unknown = app.config.globalProperties.$router
    const own = [installed, ...Object.getOwnPropertySymbols(provides).map((name) => provides[name])].filter(
      isRouter,
    )
    for (const real of new Set(own)) recorded.addAppsOwn(real, scope, real === installed)
    return own
  }

  function giveRouter({ app, scope, copy }: Target, { router }: MockedRouter, view: MountedView): void {
    const given = installations.get(router)!
    provideRouter(app, router, given, view, copy!.get('vue'), [...libraries.routerBuilds])
    noteUse(scope, 'router', router)
    const { context } = given
    given.context = app
    scope.defer(() => void (given.context = context))
  }

  const appHooks: AppHooks = {
    equip(target) {
      const { app, scope, copy } = target
      if (!libraries.has('vue-router')) return
      openings.equip(target)
      const own = recordOwn(target)
      const mocked =
        own.length > 0 ? own.map((real) => recorded.get(real)!.mocked).find(Boolean) : routerFor(target)
      if (!mocked) return
      // A mount by Test Utils is the test's own step, so a pending push may finish first. The app itself may mount a
      // toast right after a push, and must still see the old route then.
      if (target.byTestUtils) mocked.timing.catchUp()
      else mocked.timing.noteCall()
      const view = own.length > 0 ? undefined : new MountedView(mocked.router, copy!.get('vue'))
      mocked.first.followRedirectOfStart()
      mockOf.set(app, mocked)
      mocked.apps.set(app, view)
      scope.defer(() => mocked.apps.delete(app))
      if (view) giveRouter(target, mocked, view)
    },

    forPlugins: { $router: (target) => routerFor(target)?.router },

    beforeView: ({ app }, view) => mockOf.get(app)?.apps.get(app)?.adopt(view),

    afterUnmount: ({ app }) => mockOf.get(app)?.apps.delete(app),

    /** Test Utils' `global.mocks` can hold a real router too. */
    afterView({ scope }, view) {
      const real = propertyOf(view, '$router')
      if (isRouter(real)) recorded.addAppsOwn(real, scope, false)
    },

    beforeUnmount({ app }) {
      const real = app.config.globalProperties.$router
      const { parent } = kernel.scope
      if (!isRouter(real) || installations.has(real) || real === framework?.router) return
      // The test's router may be a copy of this one, as a wrapper makes with `{ ...router }`.
      if (real.currentRoute !== tests.provided?.mocked.router.currentRoute)
        holdInPlace(real, Boolean(parent && recorded.get(real)?.holds.covers(parent)))
    },
  }

  /** For code that calls `useRouter()` outside any component; the router is made only then. */
  function provideLazily({ app, copy }: Target): void {
    if (!copy || !givesDefault || !libraries.has('vue-router')) return
    const { routerKey, routeLocationKey } = copy.get('vue-router')
    for (const name of [routerKey, routeLocationKey] as symbol[]) {
      const get = (): unknown => installations.get(tests.current(copy).router)!.provides.get(name)
      if (!(name in providesOf(app)))
        Object.defineProperty(providesOf(app), name, { configurable: true, get })
    }
  }

  return { appHooks, provideLazily }
}
