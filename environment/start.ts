// The one list of features. To add one, give it a line in each part of this file that it has a use for.
import type { App } from 'vue'
import { apps } from './features/apps/apps'
import { appsOptionTable, type AppsOptions } from './features/apps/options'
import { browserApis } from './features/browser-apis/browser-apis'
import { checkBrowserApis, type BrowserApisOptions } from './features/browser-apis/options'
import { cleanup } from './features/cleanup/cleanup'
import { cleanupOptionTable, kindsOf, type CleanupOptions } from './features/cleanup/options'
import { errors } from './features/errors/errors'
import { errorsOptionTable, type ErrorsOptions } from './features/errors/options'
import { injection } from './features/injection/injection'
import { instantNavigation } from './features/instant-navigation/instant-navigation'
import { mounting } from './features/mounting/mounting'
import { pageLoads } from './features/page-loads/page-loads'
import { piniaOptionTable, type PiniaOptions } from './features/pinia/options'
import { pinia } from './features/pinia/pinia'
import { requestsOptionTable, type RequestsOptions } from './features/requests/options'
import { requests } from './features/requests/requests'
import type { Needs } from './features/router/needs'
import { routerOptionTable, type RouterOptions } from './features/router/options'
import { router } from './features/router/router'
import { settle } from './features/settle/settle'
import { vuexOptionTable, type VuexOptions } from './features/vuex/options'
import { vuex } from './features/vuex/vuex'
import { warningsOptionTable, type WarningsOptions } from './features/warnings/options'
import { warnings } from './features/warnings/warnings'
import { setRunning } from './kernel/current'
import type { Host } from './kernel/host'
import { Kernel } from './kernel/kernel'
import { withDefaults, generalOptionTable, type GeneralOptions } from './kernel/options'
import type { Target } from './libraries/app-hooks'
import { reachJsdom } from './libraries/jsdom-objects'
import { Libraries } from './libraries/libraries'
import type { Instance } from './libraries/vue'

export * from './features/browser-apis/api'
export * from './features/injection/api'
export * from './features/mounting/api'
export * from './features/pinia/api'
export * from './features/router/api'
export * from './features/settle/api'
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
    ErrorsOptions,
    RequestsOptions,
    BrowserApisOptions,
    GeneralOptions {}

const strictOptions: VueEnvironmentOptions = {
  failOnWarn: true,
  failOnError: true,
  strictNames: true,
  network: 'fail',
  leaks: 'fail',
}

function resolveOptions(given: unknown = {}): Required<VueEnvironmentOptions> {
  return withDefaults<VueEnvironmentOptions>(
    given,
    {
      ...cleanupOptionTable,
      ...appsOptionTable,
      ...routerOptionTable,
      ...vuexOptionTable,
      ...piniaOptionTable,
      ...warningsOptionTable,
      ...errorsOptionTable,
      ...requestsOptionTable,
      browserApis: [true, ['', (value) => (checkBrowserApis(value), true)]],
      ...generalOptionTable,
    },
    (given as GeneralOptions | null)?.strict ? strictOptions : {},
  )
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
  const needs: Needs = { kernel, libraries, mute: warned.mute }
  if (options.instantNavigation) needs.speedUp = instantNavigation(kernel.callers)
  const routers = router(needs, options)
  const followPlugins = (app: App, how?: Partial<Target>): void => trees.followPlugins(app, how)
  const injected = injection(kernel, libraries, warned.mute, routers.provideLazily, followPlugins)
  const stores = vuex(kernel, libraries, options)
  const pinias = kernel.use(
    pinia(kernel, libraries, { ...options, dispose: cleans.apps }, injected, warned.mute),
  )
  const mounts = mounting(libraries, followPlugins)
  const errored = kernel.use(errors(kernel, options))
  const settling = kernel.use(settle(kernel))
  const appHooks = [warned, errored, injected, stores, pinias, routers, mounts, settling].map(
    (feature) => feature.appHooks,
  )
  const trees = kernel.use(
    apps(kernel, libraries, { attach: options.attach, unmount: cleans.apps }, appHooks),
  )
  kernel.use(cleanup(kernel, libraries, options, trees))

  const runtime = {
    kernel,
    options,
    libraries,
    apps: trees,
    warnings: warned,
    errors: errored,
    settle: settling,
    router: routers,
    injection: injected,
    vuex: stores,
    pinia: pinias,
    mounting: mounts,
    pageLoads: kernel.use(pageLoads(kernel, options.browserApis !== false)),
    browserApis: kernel.use(browserApis(kernel, options)),
    // After the browser APIs, which may supply `fetch`.
    requests: kernel.use(requests(kernel, options)),
  }
  appHooks.push(runtime.requests.appHooks)
  setRunning(runtime)
  return runtime
}

/**
 * For the hosts. As the default export, it is no part of the package's own.
 * @internal
 */
export default { resolveOptions, start }
