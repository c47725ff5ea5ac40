import type { App } from 'vue'
import { providesOf } from '../../libraries/vue'
import type { Copy, Modules } from '../../libraries/libraries'
import type { Scope } from '../../kernel/scope'
import type { Keeper } from './install-on-keeper'
import { StandIn } from './stand-in'
import type { TestRouter } from './test-router'

/** A mock or injected router. */
export interface Managed {
  test: TestRouter
  keeper: Keeper
  copy: Copy
  scope: Scope
}

const keyNames = [
  'routerKey',
  'routeLocationKey',
  'routerViewLocationKey',
  'matchedRouteKey',
  'viewDepthKey',
] as const

/** Like `app.use(router)`, but leaves alone whatever the app already has. */
export function giveRouter(
  app: App,
  { test, keeper, copy }: Managed,
  scope: Scope,
  builds: Modules['vue-router'][],
): StandIn {
  const { router } = test
  const vue = copy.get('vue')
  const standIn = new StandIn(router, vue)
  const values = {
    routerKey: router,
    routeLocationKey: builds
      .map((build) => keeper.provides.get(build.routeLocationKey as symbol))
      .find(Boolean),
    routerViewLocationKey: router.currentRoute,
    matchedRouteKey: vue.shallowRef(standIn.record),
    // Vue Router 4.0 reads this as a number, and later versions as a ref.
    viewDepthKey: Object.assign(
      vue.computed(() => standIn.viewDepth),
      { [Symbol.toPrimitive]: () => standIn.viewDepth },
    ),
  }
  const provides = providesOf(app)
  for (const [key, value] of keeper.provides) provides[key] ??= value
  for (const build of builds) for (const name of keyNames) provides[build[name] as symbol] ??= values[name]
  for (const [name, component] of keeper.components) if (!app.component(name)) app.component(name, component)
  const { globalProperties } = app.config
  globalProperties.$router ??= router
  if (!('$route' in globalProperties)) {
    Object.defineProperty(globalProperties, '$route', {
      enumerable: true,
      configurable: true,
      get: () => router.currentRoute.value,
    })
  }

  const { context } = keeper
  keeper.context = app
  test.standIns.add(standIn)
  scope.defer(() => {
    keeper.context = context
    test.standIns.delete(standIn)
  })
  return standIn
}
