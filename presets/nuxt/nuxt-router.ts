import type { RouteLocationRaw, Router } from 'vue-router'
import type { MockRouterOptions } from '../../environment/features/router/api'
import type { Recorder } from '../../environment/features/router/recorder'
import { intercept } from '../../environment/kernel/intercept'
import { combine, type Undo } from '../../environment/kernel/undo'
import { isRouter } from '../../environment/libraries/vue-router'
import { putMiddlewareBack } from './middleware'
import { isSuspendedHelper, mockedImports, type Started } from './nuxt-app'
import { isFatal } from './nuxt-errors'
import { followPagelessRouter, jumpTo, snapshotPagelessRouter } from './pageless-router'
import { setAsideLaterGuards } from './router-hooks'

/** What we do to Vue Router, and to the router of an app without pages. */
interface Driver {
  recorder: Recorder
  start(location: RouteLocationRaw): void
  addSpies(): Undo
}

const hasChosenStart = Symbol('initialLocation')

function drive({ runtime, nuxt }: Started, putsBack: boolean): Driver {
  const { kernel } = runtime
  const real = nuxt.$router
  if (isRouter(real)) return runtime.router.adopt(real, { afterJump: () => nuxt._route.sync?.(), putsBack })
  if (putsBack) kernel.putBackAfterEach(() => snapshotPagelessRouter(real))
  return {
    recorder: runtime.router.recordOther(real, (recorder) => followPagelessRouter(runtime, recorder)),
    start: (location) => jumpTo(real, location),
    addSpies: () => kernel.spies.spyOnMethods(real, ['push', 'replace', 'go', 'back', 'forward']).undo,
  }
}

/** Makes Nuxt's router the test's. */
export class NuxtRouter {
  private readonly driver: Driver
  private readonly router: Router
  /** The mount whose navigation is under way. */
  private arriving?: 'mountSuspended' | 'mountApp'

  constructor(
    private readonly started: Started,
    putsBack: boolean,
  ) {
    const { kernel } = started.runtime
    const router = (this.router = started.nuxt.$router)
    // With `isolate: false`, the cleanup of the file before has cleared what Vue Router keeps in the history.
    if (this.isVueRouter && !history.state) router.options.history.replace(router.currentRoute.value.fullPath)
    this.driver = drive(started, putsBack)
    if (putsBack) putMiddlewareBack(started)
    // `mountSuspended` goes to its `route` option, or else to "/".
    kernel.file.defer(
      intercept(router, 'replace', (call, args) => {
        if (!isSuspendedHelper(started.vue.getCurrentInstance())) return call(...args)
        const stays = args[0] === '/' && kernel.scope.find(hasChosenStart)
        return stays ? Promise.resolve() : this.arrive('mountSuspended', () => call(...args))
      }),
    )
  }

  /** Whether a navigation's error now goes to the test, as the rejection of its mount. */
  rejectsMountWith(error: unknown): boolean {
    return this.isVueRouter && (this.arriving === 'mountApp' || Boolean(this.arriving && !isFatal(error)))
  }

  private get isVueRouter(): boolean {
    return 'history' in this.router.options
  }

  /** Serves `getRouter()` and `mockRouter()`. */
  prepare({ initialLocation, ...others }: MockRouterOptions): Router {
    const { scope } = this.started.runtime.kernel
    const [refused] = Object.entries(others).find(([, value]) => value !== undefined) ?? []
    if (refused)
      throw new Error(
        `mockRouter: the option "${refused}" cannot apply in Nuxt, which makes the router itself from pages/ and router.options.\n` +
          'Give only `initialLocation`. To add a route for one test, use getRouter().addRoute().',
      )
    scope.defer(this.driver.addSpies())
    if (initialLocation) {
      this.driver.start(initialLocation)
      scope.set(hasChosenStart, true)
    }
    return this.router
  }

  /** As on a page load, the router is at `url` already as the middleware runs. Gives the message of a 404, if there is to be one. */
  async load(url: string): Promise<string | undefined> {
    const { router } = this
    this.driver.start(url)
    const { path, query, hash, fullPath } = router.currentRoute.value
    let lacksPage = false
    // Nuxt 4.7 would ask the server for a path that has no page, as it cannot know that the document came from there.
    const stop = router.beforeEach(
      (to) => !(lacksPage = this.isVueRouter && to.path === path && to.matched.length === 0),
    )
    // The router of an app without pages does not reject.
    const errors: unknown[] = []
    const stopHearing = this.isVueRouter ? () => {} : router.onError((error) => errors.push(error))
    const putGuardsBack = setAsideLaterGuards(router)
    const arrival = this.arrive('mountApp', () => router.replace({ path, query, hash, force: true }))
    const record = this.driver.recorder.navigations.at(-1)
    await arrival.finally(combine(stop, stopHearing, putGuardsBack))
    if (errors.length > 0) throw errors[0]
    if (record?.outcome !== 'blocked') return undefined
    if (!lacksPage) return `Page Not Found: ${fullPath}`
    record.outcome = 'dropped'
    return `Page not found: ${fullPath}`
  }

  /** For a navigation that sets the test up, and is none of the app's. */
  private arrive(mount: NuxtRouter['arriving'], navigate: () => Promise<unknown>): Promise<unknown> {
    const from = this.router.currentRoute.value.fullPath
    const result = navigate()
    const record = this.driver.recorder.navigations.at(-1)
    const end = (): void => {
      this.arriving = undefined
      if (!record) return
      record.isInitial = true
      const hasStayed = record.to.fullPath === from && !record.redirectedFrom
      if (hasStayed && !/blocked|failed/.test(record.outcome)) record.outcome = 'dropped'
    }
    this.arriving = mount
    result.then(end, end)
    return result
  }
}

export function whyNavigationsAreUnseen(): string | undefined {
  const [name] = mockedImports(['navigateTo', 'useRouter'])
  return (
    name &&
    `this test file replaces \`${name}\` with mockNuxtImport, so the component may have navigated with that mock.\n` +
      "Remove the mock, or assert on the mock's own calls."
  )
}
