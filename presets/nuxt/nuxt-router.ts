import type { RouteLocationRaw, Router } from 'vue-router'
import type { MockRouterOptions } from '../../environment/features/router/api'
import type { Recorder } from '../../environment/features/router/recorder'
import { intercept } from '../../environment/kernel/intercept'
import type { Undo } from '../../environment/kernel/undo'
import { isRouter } from '../../environment/libraries/vue-router'
import type { Runtime } from '../../matchers/runtime'
import { isSuspendedHelper, mockedImports, type NuxtApp } from './nuxt-app'
import { followPagelessRouter, jumpTo, snapshotRoute } from './pageless-router'
import { snapshotMiddleware } from './snapshot-nuxt'

/** What we do to Vue Router, and to the router of an app without pages. */
interface Driver {
  recorder: Recorder
  start(location: RouteLocationRaw): void
  addSpies(): Undo
}

const hasChosenStart = Symbol('initialLocation')

function drive(runtime: Runtime, nuxt: NuxtApp, putsBack: boolean): Driver {
  const { kernel } = runtime
  const real = nuxt.$router
  if (isRouter(real)) return runtime.router.adopt(real, { afterJump: () => nuxt._route.sync?.(), putsBack })
  if (putsBack) kernel.putBackAfterEach(() => snapshotRoute(real))
  return {
    recorder: runtime.router.recordOther(real, (recorder) => followPagelessRouter(kernel, recorder)),
    start: (location) => jumpTo(real, location),
    addSpies: () => kernel.spies.spyOnMethods(real, ['push', 'replace', 'go', 'back', 'forward']).undo,
  }
}

/** Makes Nuxt's router the test's. The result serves `getRouter()` and `mockRouter()`. */
export function adoptRouter(
  runtime: Runtime,
  nuxt: NuxtApp,
  putsBack: boolean,
): (options: MockRouterOptions) => Router {
  const { kernel, libraries } = runtime
  const { getCurrentInstance } = libraries.newest.get('vue')
  const router = nuxt.$router
  const driver = drive(runtime, nuxt, putsBack)
  if (putsBack) kernel.putBackAfterEach(() => snapshotMiddleware(nuxt))

  /** `mountSuspended` goes to its `route` option, or else to "/". That sets the test up, and is no navigation of the app's. */
  function goToStart(call: () => Promise<unknown>, to: unknown): unknown {
    if (to === '/' && kernel.scope.find(hasChosenStart)) return Promise.resolve()
    const from = router.currentRoute.value.fullPath
    const result = call()
    const record = driver.recorder.navigations.at(-1)
    const mark = (): void => {
      if (!record) return
      record.isInitial = true
      if (record.to.fullPath === from && !record.redirectedFrom) record.outcome = 'dropped'
    }
    result.then(mark, mark)
    return result
  }
  kernel.scope.defer(
    intercept(router, 'replace', (call, args) =>
      isSuspendedHelper(getCurrentInstance()) ? goToStart(() => call(...args), args[0]) : call(...args),
    ),
  )

  return ({ initialLocation, ...others }) => {
    const [refused] = Object.entries(others).find(([, value]) => value !== undefined) ?? []
    if (refused)
      throw new Error(
        `mockRouter: the option "${refused}" cannot apply in Nuxt, which makes the router itself from pages/ and router.options.\n` +
          'Give only `initialLocation`. To add a route for one test, use getRouter().addRoute().',
      )
    kernel.scope.defer(driver.addSpies())
    if (initialLocation) {
      driver.start(initialLocation)
      kernel.scope.set(hasChosenStart, true)
    }
    return router
  }
}

export function whyUnseen(): string | undefined {
  const [name] = mockedImports(['navigateTo', 'useRouter'])
  return (
    name &&
    `this test file replaces \`${name}\` with mockNuxtImport, so the component may have navigated with that mock.\n` +
      "Remove the mock, or assert on the mock's own calls."
  )
}
