// A page load, for `mountApp`. Vue Router goes back to `START_LOCATION` when its last app is unmounted, and begins a
// navigation to its history's location when the next app installs it. So we take our own app away, and the rest is as in production.
import type { App } from 'vue'
import type { Router } from 'vue-router'
import { during, intercept } from '../../kernel/intercept'
import { attempt, throwAll } from '../../kernel/undo'
import type { Target } from '../../libraries/app-hooks'
import { isRouter, isStartLocation, isWebHistory } from '../../libraries/vue-router'
import type { MockedRouter } from './mocked-router'
import type { Needs } from './needs'
import { installAlone } from './provide'
import type { RecordedRouters } from './recorded-routers'
import { installations, type TestRouters } from './test-routers'

export class Openings {
  private readonly waiting = new WeakMap<App, (target: Target) => void>()

  constructor(
    private readonly needs: Needs,
    private readonly recorded: RecordedRouters,
    private readonly tests: TestRouters,
    private readonly givesDefault: boolean,
  ) {}

  /** Call before the app is made. Without `given`, the app gets the test's router, unless one of its plugins installs another. */
  open(url: string, given?: Router): { install(app: App): void; arrival(): Promise<void> } {
    const { kernel, libraries } = this.needs
    const hasDefault =
      this.tests.provided?.isDefault === false || (this.givesDefault && libraries.has('vue-router'))
    const chosen = given
      ? this.tests.inject(given, { isForPageLoad: true })
      : hasDefault
        ? this.tests.current(libraries.newest)
        : undefined
    const errors: unknown[] = []
    if (chosen) this.rewind(chosen, url)
    if (!chosen || !isWebHistory(chosen.router.options.history)) {
      if (!kernel.isBesideOtherTests) history.replaceState(history.state, '', url)
      else if (!chosen) throw sharedUrl()
    }
    const equip = ({ app }: Target): void => {
      const own: unknown = app.config.globalProperties.$router
      if (chosen && !own) installLast(app, chosen.router)
      if (chosen) this.keepInstalled(chosen, !own || own === chosen.router ? undefined : url)
      if (isRouter(own) && own !== chosen?.router) this.refuseOtherStart(own, url, given)
    }
    return {
      // An error thrown through Vue's renderer would leave it broken for later tests.
      install: (app) => void this.waiting.set(app, (target) => attempt(() => equip(target), errors)),
      arrival: async () => (throwAll(errors), this.recorded.flush({ leavesHandled: true })),
    }
  }

  /** Call once an app's plugins are installed. */
  equip(target: Target): void {
    this.waiting.get(target.app)?.(target)
  }

  private rewind(mocked: MockedRouter, url: string): void {
    const { router } = mocked
    if (isWebHistory(router.options.history) && this.needs.kernel.isBesideOtherTests) throw sharedUrl()
    if (mocked.apps.size === 0) {
      mocked.cancel()
      installations.get(router)!.uninstall()
      if (isStartLocation(router.currentRoute.value)) return mocked.expectPageLoad(url)
      installations.set(router, installAlone(router))
    }
    throw new Error(
      'mountApp: another app has this router, so a page load cannot start it afresh.\n' +
        'Unmount that app first. For concurrent tests, make a router in each, with a memory history.',
    )
  }

  /** With `unusedAt`, the app has turned out to have another router, and this one is not to navigate. */
  private keepInstalled(mocked: MockedRouter, unusedAt?: string): void {
    if (unusedAt) mocked.start(unusedAt)
    installations.set(mocked.router, installAlone(mocked.router))
  }

  /** A plugin has installed a router that we did not know of, so that router has started by itself. */
  private refuseOtherStart(router: Router, url: string, given?: Router): void {
    const { history } = router.options
    if (given || history.location !== url || !isStartLocation(router.currentRoute.value))
      throw new Error(
        `mountApp: a plugin has installed ${given ? 'another router than the option `router`' : 'a router'}, which did not start at ${url}.\n` +
          'Give that router as the option `router`.',
      )
  }
}

/** Test Utils has registered its stubs by now, and one may be of `RouterLink`. */
function installLast(app: App, router: Router): void {
  const keepStubs = intercept(app, 'component', (call, args) =>
    args.length > 1 && call(args[0]) ? app : call(...args),
  )
  during(keepStubs, () => app.use(router))
}

const sharedUrl = (): Error =>
  new Error(
    "mountApp: concurrent tests share the page's URL.\nLeave out `concurrent`, or make a router in each test, with a memory history.",
  )
