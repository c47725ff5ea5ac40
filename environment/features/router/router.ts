import type { Router } from 'vue-router'
import type { Undo } from '../../kernel/undo'
import { validate } from '../../kernel/validate'
import { isRouter } from '../../libraries/vue-router'
import type { MockRouter, RouterApi } from './api'
import { equipApps } from './equip-apps'
import type { RouterSetup } from './mocked-router'
import type { Needs } from './needs'
import { injectRules, mockRules, type RouterOptions } from './options'
import { Openings } from './openings'
import { RecordedRouters } from './recorded-routers'
import type { Recorder } from './recorder'
import { TestRouters, trackStarts } from './test-routers'

/** The public functions for routers, and what the other features and the matchers may ask about routers. */
export function router(needs: Needs, options: RouterOptions) {
  const { libraries, framework } = needs
  const recorded = new RecordedRouters(needs)
  const tests = new TestRouters(needs, recorded)
  const openings = new Openings(needs, recorded, tests, Boolean(options.router))

  const api: RouterApi = {
    mock(given = {}) {
      if (isRouter(given))
        throw new TypeError('mockRouter() takes options, but got a router.\nUse injectRouter(router).')
      validate('mockRouter', given, mockRules)
      if (framework) return framework.prepareRouter('mockRouter()', given) as MockRouter
      libraries.require('vue-router', 'mockRouter()')
      return tests.create(given, libraries.newest, false).router as MockRouter
    },

    get() {
      if (framework && tests.provided?.isDefault !== false)
        return framework.prepareRouter('getRouter()', {}) as MockRouter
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
    }),
    open: (url: string, given?: unknown) => openings.open(url, given as Router | undefined),
    recorderOf: (subject: unknown) => recorded.recorderOf(subject),
    mockedOf: (real: Router) => recorded.get(real)?.mocked,
    adopt: (real: Router, given: NonNullable<RouterSetup['framework']>) => tests.adopt(real, given),
    recordOther: (other: Router, listen: (recorder: Recorder) => Undo) => recorded.addOther(other, listen),
  }
}
