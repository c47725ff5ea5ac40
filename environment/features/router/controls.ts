import type { RouteLocationNormalizedLoaded, RouteLocationRaw } from 'vue-router'
import type { Modules } from '../../libraries/libraries'
import type { Runtime } from '../../runtime'
import type { Undo } from '../../kernel/undo'
import type { TestRouter } from './test-router'
import type { RouterControls } from './types'

/** The methods that a test's router has beyond Vue Router's. */
export function createControls(
  runtime: Runtime,
  test: TestRouter,
  vue: Modules['vue'],
  reset: Undo,
): RouterControls {
  const { router, recorder } = test
  let dropNextGuard: Undo | undefined

  function change(part: object): Promise<void> {
    const { path, params, query, hash, matched } = router.currentRoute.value
    // Relative to the current route, unless there is none to be relative to.
    const base = matched.length > 0 ? { params } : { path }
    const location = { ...base, query, hash, ...part } as RouteLocationRaw
    test.jump(runtime.warnings.mute(() => router.resolve(location)) as RouteLocationNormalizedLoaded)
    return vue.nextTick()
  }

  return {
    setParams(params) {
      const route = router.currentRoute.value
      if (route.matched.length === 0) {
        throw new Error(
          `setParams: no route matches the current location, ${route.fullPath}.\nGive the router an initialLocation.`,
        )
      }
      return change({ params: { ...route.params, ...params } })
    },
    setQuery: (query) => change({ query }),
    setHash: (hash) => change({ hash: hash && !hash.startsWith('#') ? `#${hash}` : hash }),
    setNextGuardReturn(result) {
      dropNextGuard?.()
      dropNextGuard = result === undefined ? undefined : test.guardOnce(() => result)
    },
    getPendingNavigation: () => recorder.pending.at(-1)?.promise ?? Promise.resolve(),
    reset() {
      reset()
      recorder.log.clear(runtime.scope)
      recorder.errors.clear(runtime.scope)
    },
  }
}
