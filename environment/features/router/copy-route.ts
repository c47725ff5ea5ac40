import type { RouteRecordRaw } from 'vue-router'
import type { Modules } from '../../libraries/libraries'
import { guardOf, isLazyView, unwrapModule } from './views'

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

/** The router reads guards from the view it is given, so it is given a wrapper, and the real one renders inside. */
function withoutGuards(view: any, vue: Modules['vue']): unknown {
  let wrapper: object
  if (isLazyView(view)) wrapper = () => view().then((loaded) => withoutGuards(unwrapModule(loaded), vue))
  else if (
    guardOf(view, 'beforeRouteEnter') ||
    guardOf(view, 'beforeRouteUpdate') ||
    guardOf(view, 'beforeRouteLeave')
  ) {
    wrapper = vue.defineComponent({
      inheritAttrs: false,
      setup:
        (_, { attrs, slots }) =>
        () =>
          vue.h(view, attrs, slots),
    })
  } else return view
  originals.set(wrapper, view)
  return wrapper
}
