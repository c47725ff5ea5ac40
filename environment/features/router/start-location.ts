// A router is put at its start without a navigation. These do the parts of one that cannot be left out.
import type {
  RouteLocationNormalizedLoaded,
  RouteLocationRaw,
  RouteRecordNormalized,
  Router,
} from 'vue-router'
import type { AnyFunction } from '../../kernel/intercept'
import { combine } from '../../kernel/undo'
import { guardOf, isLazyView, unwrapModule, viewsOf } from './views'

type Route = RouteLocationNormalizedLoaded

/** Resolves a location through its routes' `redirect`s. */
export function resolveStart(router: Router, location: RouteLocationRaw): Route {
  let route = router.resolve(location) as Route
  for (let hops = 0; hops < 30; hops++) {
    const redirect = route.matched.at(-1)?.redirect
    if (!redirect) return route
    const answer = typeof redirect === 'function' ? redirect(route, router.currentRoute.value) : redirect
    const { query, hash, params } = route
    const target = typeof answer === 'string' && !/[?#]/.test(answer) ? { path: answer } : answer
    const next =
      typeof target === 'string' ? target : { query, hash, ...(target.path ? {} : { params }), ...target }
    route = router.resolve(next as RouteLocationRaw, route) as Route
  }
  throw new Error(`The initial location redirects in a circle, through ${route.fullPath}.`)
}

const hasLazyView = (record: RouteRecordNormalized): boolean =>
  viewsOf(record).some(([, view]) => isLazyView(view))
const loads = new WeakMap<object, Promise<unknown>>()

function loadViews(record: RouteRecordNormalized): Promise<unknown> {
  const components = (record.aliasOf ?? record).components!
  const load = async ([slot, view]: [string, unknown]): Promise<unknown> =>
    isLazyView(view) && (components[slot] = unwrapModule(await view()))
  if (!loads.has(components))
    loads.set(
      components,
      Promise.all(viewsOf(record).map(load)).finally(() => loads.delete(components)),
    )
  return loads.get(components)!
}

/**
 * Each lazy view is loaded when a `RouterView` first shows it, so that a test that never does starts no import.
 * `track` gets the promise of each load.
 */
export function deferLazyViews(router: Router, route: Route, track: (load: Promise<unknown>) => void): Route {
  async function show(record: RouteRecordNormalized, placeholder: RouteRecordNormalized): Promise<void> {
    await loadViews(record)
    const current = router.currentRoute.value
    const matched = current.matched.map((other) => (other === placeholder ? record : other))
    if (current.matched.includes(placeholder)) router.currentRoute.value = { ...current, matched } as Route
  }

  function placeholderFor(record: RouteRecordNormalized): RouteRecordNormalized {
    const components = {}
    const placeholder = { ...record, aliasOf: record.aliasOf ?? record, components }
    const begin = combine(() => track(show(record, placeholder)))
    // Until then, a `RouterView` finds no view, as before a real first navigation. The router itself looks for no more.
    for (const [slot, view] of viewsOf(record))
      Object.defineProperty(
        components,
        slot,
        isLazyView(view) ? { get: begin } : { value: view, enumerable: true },
      )
    return placeholder
  }

  return {
    ...route,
    matched: route.matched.map((record) => (hasLazyView(record) ? placeholderFor(record) : record)),
  } as Route
}

/** The router loads no view of a record that a navigation stays within, so this is run as that record's update guard. */
export function loaderFor(record: RouteRecordNormalized, onlyIfBegun: boolean): AnyFunction | undefined {
  const isWanted = hasLazyView(record) && (!onlyIfBegun || loads.has((record.aliasOf ?? record).components!))
  return isWanted ? () => loadViews(record).then(() => {}) : undefined
}

export function mayRefuseEntry(record: RouteRecordNormalized): boolean {
  return (
    Boolean(record.beforeEnter) ||
    viewsOf(record).some(([, view]) => isLazyView(view) || guardOf(view, 'beforeRouteEnter'))
  )
}
