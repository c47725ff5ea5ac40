import type { Router } from 'vue-router'
import type { Undo } from '../../kernel/undo'
import { validate } from '../../kernel/validate'
import { isRouter } from '../../libraries/vue-router'
import type { MockRouter, MockRouterOptions, RouterApi } from './api'
import { equipApps } from './equip-apps'
import type { RouterSetup } from './mocked-router'
import type { Needs } from './needs'
import { injectRules, mockRules, type RouterOptions } from './options'
import { Openings } from './openings'
import { RecordedRouters } from './recorded-routers'
import type { Recorder } from './recorder'
import { TestRouters, trackStarts } from './test-routers'

/** A framework that makes the app's router itself. The test's router is then that one. */
export interface RouterFramework {
  /** Absent until the framework has started. */
  router?: Router
  /** For `getRouter()`, which gives no options, and `mockRouter()`. */
  prepare(caller: string, options: MockRouterOptions): Router
  /** Why the app's navigations may have gone past the router, if they may. */
  whyUnseen(): string | undefined
}

/** The public functions for routers, and what the other features and the matchers may ask about routers. */
export function router(needs: Needs, options: RouterOptions) {
  const { libraries } = needs
  const recorded = new RecordedRouters(needs)
  const tests = new TestRouters(needs, recorded)
  const openings = new Openings(needs, recorded, tests, Boolean(options.router))
  let framework: RouterFramework | undefined

  const api: RouterApi = {
    mock(given = {}) {
      if (isRouter(given))
        throw new TypeError('mockRouter() takes options, but got a router.\nUse injectRouter(router).')
      validate('mockRouter', given, mockRules)
      if (framework) return framework.prepare('mockRouter()', given) as MockRouter
      libraries.require('vue-router', 'mockRouter()')
      return tests.create(given, libraries.newest, false).router as MockRouter
    },

    get() {
      if (framework && tests.provided?.isDefault !== false)
        return framework.prepare('getRouter()', {}) as MockRouter
      libraries.require('vue-router', 'getRouter()')
      return tests.current(libraries.newest).router as MockRouter
    },

    inject(real, given = {}) {
      if (!isRouter(real))
        throw new TypeError(
          'injectRouter() takes the result of createRouter().\nTo pass routes, use mockRouter({ routes }).',
        )
      validate('injectRouter', given, injectRules)
      return tests.inject(real, given).router as MockRouter
    },

    flush: () => recorded.flush(),
  }

  return {
    ...api,
    sharedState: [trackStarts],
    ...equipApps(needs, {
      recorded,
      tests,
      openings,
      givesDefault: Boolean(options.router),
      framework: () => framework,
    }),
    open(url: string, given?: unknown) {
      if (!framework) return openings.open(url, given as Router | undefined)
      throw new Error(
        'mountApp cannot open an app that a framework starts.\nMount its root as the framework does, such as with mountSuspended(App, { route }).',
      )
    },
    recorderOf: (subject: unknown) => recorded.recorderOf(subject),
    mockedOf: (real: Router) => recorded.get(real)?.mocked,
    framework: (): RouterFramework | undefined => framework,
    useFramework: (given: RouterFramework): void => void (framework = given),
    adopt: (real: Router, given: NonNullable<RouterSetup['framework']>) => tests.adopt(real, given),
    recordOther: (other: Router, listen: (recorder: Recorder) => Undo) => recorded.addOther(other, listen),
  }
}
