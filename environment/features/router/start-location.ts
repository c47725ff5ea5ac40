// A router is put at its start without a navigation, so it follows no redirect and loads no lazy view by itself.
import type { RouteLocationNormalizedLoaded, RouteLocationRaw, RouteRecordNormalized } from 'vue-router'
import { combine } from '../../kernel/undo'
import type { Modules } from '../../libraries/libraries'
import { keepModule } from '../../libraries/vue-router'
import { isLazyView, unwrapModule, viewsOf } from './views'

type Route = RouteLocationNormalizedLoaded

/** Resolves a location through its routes' redirects. Without `from`, it stops at a redirect that is a function. */
export function followRedirects(
  resolve: (to: RouteLocationRaw, base?: Route) => Route,
  location: RouteLocationRaw,
  from?: Route,
): Route {
  let route = resolve(location)
  for (let hops = 0; hops < 30; hops++) {
    const redirect = route.matched.at(-1)?.redirect
    const answer = typeof redirect === 'function' ? from && redirect(route, from) : redirect
    if (!answer) return route
    const { query, hash, params } = route
    const target = typeof answer === 'string' && !/[?#]/.test(answer) ? { path: answer } : answer
    const next =
      typeof target === 'string' ? target : { query, hash, ...(target.path ? {} : { params }), ...target }
    route = resolve(next as RouteLocationRaw, route)
  }
  throw new Error(`The initial location redirects in a circle, through ${route.fullPath}.`)
}

export const hasLazyView = (record: RouteRecordNormalized): boolean =>
  viewsOf(record).some(([, view]) => isLazyView(view))
const loads = new WeakMap<object, Promise<unknown>>()

export async function loadViews(record: RouteRecordNormalized): Promise<void> {
  const original = record.aliasOf ?? record
  const components = original.components!
  async function load([slot, view]: [string, unknown]): Promise<void> {
    if (!isLazyView(view)) return
    const module = await view()
    for (const one of [record, original]) keepModule(one, slot, module)
    components[slot] = unwrapModule(module)
  }
  const loading = loads.get(components) ?? Promise.all(viewsOf(record).map(load))
  loads.set(components, loading)
  await loading.finally(() => loads.delete(components))
}

/**
 * Stands for a record with a lazy view. The view loads when a `RouterView` first asks for it, so a test that shows none
 * starts no import. `track` gets the promise of that load.
 */
export function loadWhenShown(
  record: RouteRecordNormalized,
  vue: Modules['vue'],
  track: (load: Promise<void>) => void,
): RouteRecordNormalized {
  const components = {}
  const isLoaded = vue.shallowRef(false)
  function defineViews(): void {
    for (const [slot, value] of viewsOf(record)) {
      // The router lists the views to find their guards, and must not call a loader of its own accord.
      const descriptor = isLazyView(value)
        ? { get: () => void (isLoaded.value || load()) }
        : { value, enumerable: true }
      Object.defineProperty(components, slot, { ...descriptor, configurable: true })
    }
  }
  const load = combine(() =>
    track(loadViews(record).then(() => (defineViews(), void (isLoaded.value = true)))),
  )
  defineViews()
  return { ...record, aliasOf: record.aliasOf ?? record, components }
}

/**
 * The outlet of a router that wraps Vue Router may ask for a view only once, and know a record by its identity. So the
 * view loads at once, and the record itself has a lazy component meanwhile.
 */
export function loadInPlace(
  record: RouteRecordNormalized,
  vue: Modules['vue'],
  track: (load: Promise<void>) => void,
): RouteRecordNormalized {
  const components: Record<string, any> = record.components!
  const loaders = viewsOf(record).filter(([, view]) => isLazyView(view))
  const loading = loadViews(record)
  for (const [slot] of loaders)
    components[slot] = vue.defineAsyncComponent(() => loading.then(() => components[slot]))
  loading.catch(() => Object.assign(components, Object.fromEntries(loaders)))
  track(loading)
  return record
}
