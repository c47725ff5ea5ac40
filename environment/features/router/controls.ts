import type { RouteLocationNormalizedLoaded, RouteLocationRaw } from 'vue-router'
import type { Undo } from '../../kernel/undo'
import type { RouterControls } from './api'
import type { MockedRouter } from './mocked-router'
import type { Needs } from './needs'

/** The methods that a test's router has beyond Vue Router's. */
export function createControls({ mute }: Needs, mocked: MockedRouter): RouterControls {
  const { router, recorder } = mocked
  const restore = mocked.snapshot()
  let dropNextGuard: Undo | undefined

  function change(part: (route: RouteLocationNormalizedLoaded) => object): Promise<void> {
    recorder.catchUp()
    const route = router.currentRoute.value
    const { path, params, query, hash, matched } = route
    // Relative to the current route, unless there is none to be relative to.
    const location = { ...(matched.length > 0 ? { params } : { path }), query, hash, ...part(route) }
    mocked.jump(mute(() => router.resolve(location as RouteLocationRaw)) as RouteLocationNormalizedLoaded)
    return mocked.copy.get('vue').nextTick()
  }

  return {
    setParams: (params) =>
      change((route) => {
        if (route.matched.length > 0) return { params: { ...route.params, ...params } }
        throw new Error(
          `setParams: no route matches the current location, ${route.fullPath}.\nGive the router an initialLocation.`,
        )
      }),
    setQuery: (query) => change(() => ({ query })),
    setHash: (hash) => change(() => ({ hash: hash && !hash.startsWith('#') ? `#${hash}` : hash })),
    setNextGuardReturn(result) {
      recorder.catchUp()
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
