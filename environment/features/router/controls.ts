import type { RouteLocationNormalizedLoaded, RouteLocationRaw } from 'vue-router'
import type { Undo } from '../../kernel/undo'
import { anObject, aString, checkArgument } from '../../kernel/validate'
import type { RouterControls } from './api'
import type { MockedRouter } from './mocked-router'
import type { Needs } from './needs'
import { aGuardResult } from './options'

/** The methods that a test's router has beyond Vue Router's. */
export function createControls({ mute }: Needs, mocked: MockedRouter): RouterControls {
  const { router, recorder } = mocked
  const restore = mocked.snapshot()
  let dropNextGuard: Undo | undefined

  function change(part: (route: RouteLocationNormalizedLoaded) => object): Promise<void> {
    mocked.timing.catchUp()
    const route = router.currentRoute.value
    const { path, params, query, hash, matched } = route
    // Relative to the current route, unless there is none to be relative to.
    const location = { ...(matched.length > 0 ? { params } : { path }), query, hash, ...part(route) }
    mocked.jump(mute(() => mocked.resolve(location as RouteLocationRaw)))
    return mocked.copy.get('vue').nextTick()
  }

  return {
    setParams: (params) =>
      change((route) => {
        checkArgument('setParams', params, anObject)
        if (route.matched.length > 0) return { params: { ...route.params, ...params } }
        throw new Error(
          `setParams: no route matches the current location, ${route.fullPath}.\nGive the router an initialLocation.`,
        )
      }),
    setQuery: (query) => change(() => ({ query: checkArgument('setQuery', query, anObject) })),
    setHash: (hash) =>
      change(() => ({ hash: checkArgument('setHash', hash, aString).replace(/^(?!#|$)/, '#') })),
    setNextGuardReturn(result) {
      checkArgument('setNextGuardReturn', result, aGuardResult)
      mocked.timing.catchUp()
      if (typeof result === 'object') recorder.failures.madeByTest.add(result)
      dropNextGuard?.()
      dropNextGuard = result === undefined ? undefined : mocked.guardOnce(() => result)
    },
    getPendingNavigation: () => recorder.pending.at(-1)?.promise ?? Promise.resolve(),
    reset() {
      restore()
      recorder.clear()
    },
  }
}
