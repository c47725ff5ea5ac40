import type {
  RouteLocationNormalizedLoaded,
  RouteLocationRaw,
  RouteRecordNormalized,
  Router,
} from 'vue-router'
import { isLazyView, isSameRecord, unwrapModule } from './views'

type Route = RouteLocationNormalizedLoaded

/** Resolves a location through its routes' `redirect`s, as a navigation would. */
export function resolveStart(router: Router, location: RouteLocationRaw): Route {
  let route = router.resolve(location) as Route
  for (let hops = 0; hops < 30; hops++) {
    const redirect = route.matched.at(-1)?.redirect
    if (!redirect) return route
    const target = typeof redirect === 'function' ? redirect(route, router.currentRoute.value) : redirect
    const { query, hash, params } = route
    if (typeof target === 'string')
      route = router.resolve(/[?#]/.test(target) ? target : { path: target, query, hash }, route) as Route
    else
      route = router.resolve(
        { query, hash, ...(target.path ? {} : { params }), ...target } as RouteLocationRaw,
        route,
      ) as Route
  }
  throw new Error(`The initial location redirects in a circle, through ${route.fullPath}.`)
}

/**
 * A navigation would have loaded a route's lazy views. Without one, each is loaded when a `RouterView` first shows it,
 * so that a test that never does starts no import. `track` gets the promise of each load.
 */
export function deferLazyViews(router: Router, route: Route, track: (load: Promise<unknown>) => void): Route {
  function standInFor(record: RouteRecordNormalized): RouteRecordNormalized {
    const views = Object.entries(record.components ?? {})
    if (!views.some(([, view]) => isLazyView(view))) return record
    const components = views.map(([slot, view]) => {
      const setup = () => (track(load(record, slot, view as () => Promise<unknown>)), () => null)
      return [slot, isLazyView(view) ? { inheritAttrs: false, setup } : view]
    })
    return { ...record, aliasOf: record.aliasOf ?? record, components: Object.fromEntries(components) }
  }

  async function load(
    record: RouteRecordNormalized,
    slot: string,
    loader: () => Promise<unknown>,
  ): Promise<void> {
    record.components![slot] = unwrapModule(await loader())
    const current = router.currentRoute.value
    if (!current.matched.some((other) => isSameRecord(other, record))) return
    const matched = current.matched.map((other) => (isSameRecord(other, record) ? standInFor(record) : other))
    router.currentRoute.value = { ...current, matched } as Route
  }

  return { ...route, matched: route.matched.map(standInFor) } as Route
}
