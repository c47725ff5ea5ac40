import type { App, Component, ComponentOptions, Directive, Plugin } from 'vue'
import type { Router } from 'vue-router'
import { callersOf } from '../../kernel/stack'
import { combine, type Undo } from '../../kernel/undo'
import type { Modules } from '../../libraries/libraries'
import { providesOf } from '../../libraries/vue'
import { isRouter, skipDevtools } from '../../libraries/vue-router'
import type { MountedView } from './mounted-view'

/** What a router gives to an app. */
export interface Installation {
  provides: Map<symbol, unknown>
  /** The file that has provided each object but the router, where the engine tells. */
  providers: (string | undefined)[]
  components: Map<string, Component>
  /** What else an `install` that someone has extended does to an app. */
  steps: ((app: App) => unknown)[]
  /** The app whose injections guards see. */
  context?: App
  uninstall(): void
}

/**
 * Installs a router on an app of our own that renders nothing. That tells us what the router gives to an app,
 * and keeps it from going back to its start location when its last real app unmounts.
 */
export function installAlone(router: Router): Installation {
  const given: Installation = {
    provides: new Map(),
    providers: [],
    components: new Map(),
    steps: [],
    uninstall: () => app.unmount(),
  }
  const onUnmount: Undo[] = []
  const later = (step: (app: App) => unknown): unknown => (given.steps.push(step), app)
  function provide(key: symbol, value: unknown): unknown {
    given.provides.set(key, value)
    if (Object(value) === value && !isRouter(value)) given.providers.push(callersOf(provide, 1)[0]?.file)
    return app
  }
  const app = {
    config: { globalProperties: {} },
    provide,
    component: (name: string, component?: Component): unknown =>
      component ? (given.components.set(name, component), app) : given.components.get(name),
    directive: (name: string, directive?: Directive): unknown =>
      directive && later((real) => real.directive(name) ?? real.directive(name, directive)),
    mixin: (mixin: ComponentOptions): unknown => later((real) => real.mixin(mixin)),
    use: (plugin: Plugin, ...options: unknown[]): unknown => later((real) => real.use(plugin, ...options)),
    runWithContext: <T>(work: () => T): T => (given.context ? given.context.runWithContext(work) : work()),
    // The usual router wraps `unmount`, and the experimental one calls `onUnmount`.
    unmount: (): void => combine(...onUnmount)(),
    onUnmount: (listener: Undo) => onUnmount.push(listener),
  }
  skipDevtools(router)
  router.install(app as unknown as App)
  return given
}

/** Like `app.use(router)`, but leaves alone whatever the app already has. */
export function provideRouter(
  app: App,
  router: Router,
  given: Installation,
  view: MountedView,
  vue: Modules['vue'],
  builds: Modules['vue-router'][],
): void {
  const values = {
    routerKey: router,
    routeLocationKey: builds
      .map((build) => given.provides.get(build.routeLocationKey as symbol))
      .find(Boolean),
    routerViewLocationKey: router.currentRoute,
    matchedRouteKey: vue.shallowRef(view.record),
    // Vue Router 4.0 reads this as a number, and later versions as a ref.
    viewDepthKey: Object.assign(
      vue.computed(() => view.viewDepth),
      { [Symbol.toPrimitive]: () => view.viewDepth },
    ),
  }
  const provides = providesOf(app)
  for (const [key, value] of given.provides) provides[key] ??= value
  for (const build of builds)
    for (const [name, value] of Object.entries(values)) provides[Reflect.get(build, name)] ??= value
  for (const [name, component] of given.components) if (!app.component(name)) app.component(name, component)
  const { globalProperties } = app.config
  globalProperties.$router ??= router
  const get = (): unknown => router.currentRoute.value
  if (!('$route' in globalProperties))
    Object.defineProperty(globalProperties, '$route', { enumerable: true, configurable: true, get })
  for (const step of given.steps) step(app)
}
