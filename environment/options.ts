// The one list of options. Each feature describes its own, in its folder's `options.ts`.
import { appsOptionTable, type AppsOptions } from './features/apps/options'
import { checkBrowserApis, type BrowserApisOptions } from './features/browser-apis/options'
import { cleanupOptionTable, type CleanupOptions } from './features/cleanup/options'
import { errorsOptionTable, type ErrorsOptions } from './features/errors/options'
import { piniaOptionTable, type PiniaOptions } from './features/pinia/options'
import { requestsOptionTable, type RequestsOptions } from './features/requests/options'
import { routerOptionTable, type RouterOptions } from './features/router/options'
import { settleOptionTable, type SettleDefaultsOptions } from './features/settle/options'
import { vuexOptionTable, type VuexOptions } from './features/vuex/options'
import { warningsOptionTable, type WarningsOptions } from './features/warnings/options'
import { withDefaults, generalOptionTable, type GeneralOptions, type OptionTable } from './kernel/options'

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
    SettleDefaultsOptions,
    BrowserApisOptions,
    GeneralOptions {}

const strictOptions: VueEnvironmentOptions = {
  failOnWarn: true,
  failOnError: true,
  strictNames: true,
  network: 'fail',
  leaks: 'fail',
}

const table: OptionTable<VueEnvironmentOptions> = {
  ...cleanupOptionTable,
  ...appsOptionTable,
  ...routerOptionTable,
  ...vuexOptionTable,
  ...piniaOptionTable,
  ...warningsOptionTable,
  ...errorsOptionTable,
  ...requestsOptionTable,
  ...settleOptionTable,
  browserApis: [true, ['', (value) => (checkBrowserApis(value), true)]],
  ...generalOptionTable,
}

/** @internal */
export const optionNames = Object.keys(table)

/** @internal */
export function resolveOptions(given: unknown = {}): Required<VueEnvironmentOptions> {
  return withDefaults(given, table, (given as GeneralOptions | null)?.strict ? strictOptions : {})
}
