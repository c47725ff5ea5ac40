// The one list of features. To add one, give it a line in each part of this file that it has a use for.
import type { App } from 'vue'
import { apps } from './features/apps/apps'
import { browserApis } from './features/browser-apis/browser-apis'
import { cleanup } from './features/cleanup/cleanup'
import { kindsOf } from './features/cleanup/options'
import { errors } from './features/errors/errors'
import { Holders } from './features/holders/holders'
import { injection } from './features/injection/injection'
import { instantNavigation } from './features/instant-navigation/instant-navigation'
import { mounting } from './features/mounting/mounting'
import { pageLoads } from './features/page-loads/page-loads'
import { pinia } from './features/pinia/pinia'
import { prompts } from './features/prompts/prompts'
import { requests } from './features/requests/requests'
import type { Needs } from './features/router/needs'
import { router } from './features/router/router'
import { followPlatform } from './features/settle/follow-platform'
import { settle } from './features/settle/settle'
import { stubs } from './features/stubs/stubs'
import { timers } from './features/timers/timers'
import { vapor } from './features/vapor/vapor'
import { vuex } from './features/vuex/vuex'
import { warnings } from './features/warnings/warnings'
import { wholeApp } from './features/whole-app/whole-app'
import { setRunning } from './kernel/current'
import type { Host } from './kernel/host'
import { Kernel } from './kernel/kernel'
import type { Target } from './libraries/app-hooks'
import type { Framework } from './libraries/framework'
import { reachJsdom } from './libraries/jsdom-objects'
import { Libraries } from './libraries/libraries'
import type { Instance } from './libraries/vue'
import type { EnvironmentOptions } from './options'

export * from './features/browser-apis/api'
export * from './features/injection/api'
export * from './features/mounting/api'
export * from './features/pinia/api'
export * from './features/prompts/api'
export * from './features/router/api'
export * from './features/settle/api'
export * from './features/stubs/api'
export * from './features/vuex/api'
export * from './features/whole-app/api'

/** Makes the environment of one test file. */
function start(host: Host, options: Required<EnvironmentOptions>, framework?: Framework) {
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
  const errored = kernel.use(errors(kernel, options))
  const needs: Needs = {
    kernel,
    libraries,
    framework,
    mute: warned.mute,
    excuseWarnings: warned.excuse,
    recordError: errored.recordOfNavigation,
    failsOnError: options.failOnError,
    failsOnWarning: options.failOnWarn,
  }
  if (options.instantNavigation) needs.speedUp = instantNavigation(kernel.callers)
  const routers = kernel.use(router(needs, options))
  const followPlugins = (app: App, how?: Partial<Target>): void => trees.followPlugins(app, how)
  const injected = injection(kernel, libraries, warned.mute, routers.provideLazily, followPlugins)
  const stores = vuex(kernel, libraries, options)
  const pinias = kernel.use(
    pinia(kernel, libraries, { ...options, dispose: cleans.apps }, injected, warned.mute, framework),
  )
  const mounts = mounting(libraries, followPlugins, framework)
  const settling = kernel.use(settle(kernel, options.settle))
  const vapors = kernel.use(vapor(libraries, options))
  const appHooks = [warned, errored, injected, stores, pinias, routers, mounts, settling, vapors].map(
    (feature) => feature.appHooks,
  )
  const holders = kernel.use(new Holders(kernel))
  const trees = kernel.use(
    apps(kernel, libraries, { attach: options.attach, unmount: cleans.apps }, appHooks, holders, framework),
  )
  kernel.use(timers(kernel))
  const cleaning = kernel.use(cleanup(kernel, libraries, options, trees, warned.mute))

  const runtime = {
    kernel,
    options,
    libraries,
    framework,
    apps: trees,
    warnings: warned,
    errors: errored,
    settle: settling,
    router: routers,
    injection: injected,
    vuex: stores,
    pinia: pinias,
    mounting: mounts,
    wholeApp: wholeApp(kernel, libraries, routers.open, options.attach, framework),
    stubs: stubs(kernel, libraries),
    prompts: kernel.use(prompts(kernel, options.browserApis !== false, warned.add)),
    pageLoads: kernel.use(
      pageLoads(kernel, options.browserApis !== false, (page): void => runtime.requests.guardWindow(page)),
    ),
    browserApis: kernel.use(browserApis(kernel, options, { keepsFetch: Boolean(framework) })),
    // After the browser APIs, which may supply `fetch`.
    requests: kernel.use(requests(kernel, options, options.leaks !== 'ignore', framework)),
  }
  kernel.use(followPlatform(kernel))
  if (framework) kernel.use(framework)
  appHooks.push(runtime.requests.appHooks, cleaning.appHooks)
  setRunning(runtime)
  return runtime
}

/**
 * For the hosts. As the default export, it is no part of the package's own.
 * @internal
 */
export default { start }
