import type { RouteRecordRaw } from 'vue-router'
import type { Modules } from '../../libraries/libraries'
import { guardNames, guardOf, isLazyView, unwrapModule } from './views'

const originals = new WeakMap<object, unknown>()

/** The user's view behind one that `copyRoute` wrapped. */
export function originalView(view: object): unknown {
  return originals.get(view) ?? view
}

/** A copy for the router to keep, since it writes loaded views into a route. With `vue` given, guards are left out. */
export function copyRoute(route: RouteRecordRaw, vue?: Modules['vue']): RouteRecordRaw {
  const copy: Record<string, any> = { ...route }
  const adapt = (view: unknown): unknown => (vue ? withoutGuards(view, vue) : view)
  if (vue) delete copy.beforeEnter
  if (route.component) copy.component = adapt(route.component)
  if (route.components) {
    copy.components = Object.fromEntries(
      Object.entries(route.components).map(([slot, view]) => [slot, adapt(view)]),
    )
  }
  if (route.children) copy.children = route.children.map((child) => copyRoute(child, vue))
  return copy as RouteRecordRaw
}

/** A page's other exports stay, as its data loaders are among them. */
function moduleWithoutGuards(loaded: any, vue: Modules['vue']): unknown {
  const view = unwrapModule(loaded)
  const other = withoutGuards(view, vue)
  return view === loaded ? other : { ...loaded, __esModule: true, default: other }
}

/** The router reads guards from a route's component. This gives a copy or a wrapper of the component that has none. */
function withoutGuards(view: any, vue: Modules['vue']): unknown {
  let other: object
  if (isLazyView(view)) other = () => view().then((loaded) => moduleWithoutGuards(loaded, vue))
  else if (!guardNames.some((name) => guardOf(view, name))) return view
  // `KeepAlive` and Test Utils know a copy by its name. A view without one must be found itself, inside a wrapper.
  else if (typeof view === 'object' && (view.name || view.__name))
    other = { ...view, ...Object.fromEntries(guardNames.map((name) => [name, undefined])) }
  else
    other = {
      inheritAttrs: false,
      __loaders: view.__loaders,
      setup:
        (_: object, { attrs, slots }: any) =>
        () =>
          vue.h(view, attrs, slots),
    }
  originals.set(other, view)
  return other
}
