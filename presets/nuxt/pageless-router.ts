// Without a `pages/` folder, Nuxt has a small router of its own in place of Vue Router. It tells its hooks only of
// navigations that arrive, so what was blocked or redirected is worked out from what was asked for.
import type { RouteLocationRaw, Router } from 'vue-router'
import { asksToReplace, type Recorder } from '../../environment/features/router/recorder'
import { intercept, replace } from '../../environment/kernel/intercept'
import { combine, snapshotLists, type Undo } from '../../environment/kernel/undo'
import { placeOf, type Navigation, type Place } from '../../environment/libraries/navigation'
import { hookNames, listBehind } from '../../environment/libraries/vue-router'
import type { Runtime } from '../../matchers/runtime'

const controls = ['setParams', 'setQuery', 'setHash', 'setNextGuardReturn', 'getPendingNavigation', 'reset']

export function followPagelessRouter(runtime: Runtime, recorder: Recorder): Undo {
  const { kernel } = runtime
  const { router } = recorder
  let asked: { to: Place; record: Navigation } | undefined

  function navigate(call: () => Promise<unknown>, location: RouteLocationRaw, method: string): unknown {
    return recorder.trackPush(location, () => {
      const record = recorder.pending.at(-1)!.record
      const own = (asked = {
        to: { ...placeOf(router.resolve(location)), replace: asksToReplace(method, location) },
        record,
      })
      const result = call()
      void result.then(() => {
        if (record.outcome === 'pending')
          Object.assign(record, { outcome: asked === own ? 'blocked' : 'superseded', to: own.to })
        if (asked === own) asked = undefined
      })
      return result
    })
  }

  function arrive(route: Partial<Place>): void {
    // Putting the URL back after a test makes this router navigate.
    if (!asked && (kernel.scope.isEnding || kernel.isLeftover)) return
    const to = { ...placeOf(route), replace: asked?.to.replace }
    const redirectedFrom = asked && asked.to.fullPath !== to.fullPath ? asked.to : undefined
    const record = asked?.record ?? recorder.add({ outcome: 'finished', to })
    Object.assign(record, { outcome: 'finished', to, redirectedFrom })
    asked = undefined
  }

  /** This router hands an error to its listeners, and never to the caller of `push`. */
  function fail(error: unknown): void {
    if (kernel.isLeftover) return
    const isHandled = runtime.framework!.isHandled(error)
    runtime.errors.recordOfNavigation(kernel.scope, error).isMissed = () => !isHandled
  }

  return combine(
    router.afterEach(arrive),
    router.onError(fail),
    ...['push', 'replace'].map((name) =>
      intercept(router, name, (call, [to]) => navigate(() => call(to), to, name)),
    ),
    ...controls.map((name) =>
      replace(router, name, () => {
        throw new Error(
          `router.${name}() needs Vue Router, and a Nuxt app without a pages/ folder has none.\nUse mockRouter({ initialLocation }) or navigateTo().`,
        )
      }),
    ),
  )
}

export function jumpTo(router: Router, location: RouteLocationRaw): void {
  const route = router.resolve(location)
  Object.assign(router.currentRoute.value, route)
  history.replaceState(history.state, '', route.href)
}

export function snapshotPagelessRouter(router: Router): Undo {
  const route = { ...router.currentRoute.value }
  const restoreLists = snapshotLists([
    router.getRoutes(),
    ...hookNames.map((name) => listBehind(router[name])),
  ])
  return () => (restoreLists(), void Object.assign(router.currentRoute.value, route))
}
