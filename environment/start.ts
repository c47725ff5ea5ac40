// The one list of features. To add one, give it a line in each part of this file that it has a use for.
import { apps } from './features/apps/apps'
import { appsSettings, type AppsOptions } from './features/apps/options'
import { browserApis } from './features/browser-apis/browser-apis'
import { checkBrowserApis, type BrowserApisOptions } from './features/browser-apis/options'
import { cleanup } from './features/cleanup/cleanup'
import { cleanupSettings, kindsOf, type CleanupOptions } from './features/cleanup/options'
import { injection } from './features/injection/injection'
import { mounting } from './features/mounting/mounting'
import { pageLoads } from './features/page-loads/page-loads'
import { piniaSettings, type PiniaOptions } from './features/pinia/options'
import { pinia } from './features/pinia/pinia'
import { routerSettings, type RouterOptions } from './features/router/options'
import { router } from './features/router/router'
import { vuexSettings, type VuexOptions } from './features/vuex/options'
import { vuex } from './features/vuex/vuex'
import { warningsSettings, type WarningsOptions } from './features/warnings/options'
import { warnings } from './features/warnings/warnings'
import { setRunning } from './kernel/current'
import type { Host } from './kernel/host'
import { Kernel } from './kernel/kernel'
import { applySettings, generalSettings, type GeneralOptions } from './kernel/options'
import { reachJsdom } from './libraries/jsdom-objects'
import { Libraries } from './libraries/libraries'
import type { Instance } from './libraries/vue'

export * from './features/browser-apis/api'
export * from './features/injection/api'
export * from './features/mounting/api'
export * from './features/router/api'
export * from './features/vuex/api'

/**
 * What `vueTest()` takes, and what goes under `vue` in Jest's `testEnvironmentOptions` or Vitest's `environmentOptions`.
 *
 * @example
 * const vue: VueEnvironmentOptions = { teleportTargets: ['modals'], failOnWarn: true }
 */
export interface VueEnvironmentOptions
  extends
    CleanupOptions,
    AppsOptions,
    RouterOptions,
    VuexOptions,
    PiniaOptions,
    WarningsOptions,
    BrowserApisOptions,
    GeneralOptions {}

function resolveOptions(given: unknown = {}): Required<VueEnvironmentOptions> {
  return applySettings<VueEnvironmentOptions>(given, {
    ...cleanupSettings,
    ...appsSettings,
    ...routerSettings,
    ...vuexSettings,
    ...piniaSettings,
    ...warningsSettings,
    browserApis: [true, ['', (value) => (checkBrowserApis(value), true)]],
    ...generalSettings,
  })
}

/** Makes the environment of one test file. */
function start(host: Host, given: unknown) {
  const options = resolveOptions(given)
  const cleans = kindsOf(options.cleanup)
  const kernel = new Kernel(host)
  if (host.node) reachJsdom(document, host.node)
  kernel.use({ stop: () => setRunning(undefined) })
  const wanted = {
    vue: true,
    '@vue/test-utils': true,
    'vue-router': options.router,
    vuex: options.store,
    pinia: options.pinia,
  }
  const libraries = kernel.use(new Libraries(host, wanted))

  const warned = kernel.use(warnings(kernel, options, (): Instance | undefined => trees.rendering()))
  const routers = router({ kernel, libraries, mute: warned.mute }, options)
  const injected = injection(kernel, libraries, warned.mute, routers.provideLazily)
  const stores = vuex(kernel, libraries, options)
  const pinias = kernel.use(
    pinia(kernel, libraries, { ...options, dispose: cleans.apps }, injected, warned.mute),
  )
  const mounts = mounting(libraries, (app): void => trees.onNewApp(app))
  const appHooks = [warned, injected, routers, stores, pinias, mounts].map((feature) => feature.appHooks)
  const trees = kernel.use(
    apps(kernel, libraries, { attach: options.attach, unmount: cleans.apps }, appHooks),
  )
  kernel.use(cleanup(kernel, libraries, options, trees.renderedNodes))

  const runtime = {
    kernel,
    options,
    libraries,
    apps: trees,
    warnings: warned,
    router: routers,
    injection: injected,
    vuex: stores,
    pinia: pinias,
    mounting: mounts,
    pageLoads: kernel.use(pageLoads(kernel, options.browserApis !== false)),
    browserApis: kernel.use(browserApis(kernel, options)),
  }
  setRunning(runtime)
  return runtime
}

/**
 * For the hosts. As the default export, it is no part of the package's own.
 * @internal
 */
export default { resolveOptions, start }
