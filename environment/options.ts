// The one list of options. Each feature describes its own, in its folder's `options.ts`.
import { appsOptionTable, type AppsOptions } from './features/apps/options'
import { checkBrowserApis, type BrowserApisOptions } from './features/browser-apis/options'
import { cleanupOptionTable, cleanupRule, type CleanupOptions } from './features/cleanup/options'
import { errorsOptionTable, type ErrorsOptions } from './features/errors/options'
import { piniaOptionTable, type PiniaOptions } from './features/pinia/options'
import { requestsOptionTable, type RequestsOptions } from './features/requests/options'
import { routerOptionTable, type RouterOptions } from './features/router/options'
import { settleOptionTable, type SettleDefaultsOptions } from './features/settle/options'
import { vaporOptionTable, type VaporOptions } from './features/vapor/options'
import { vuexOptionTable, type VuexOptions } from './features/vuex/options'
import { warningsOptionTable, type WarningsOptions } from './features/warnings/options'
import { withDefaults, generalOptionTable, type GeneralOptions, type OptionTable } from './kernel/options'

/** The options of all features. The hosts add what frameworks have, and publish the result as `VueEnvironmentOptions`. */
export interface EnvironmentOptions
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
    VaporOptions,
    GeneralOptions {}

const strictOptions: EnvironmentOptions = {
  failOnWarn: true,
  failOnError: true,
  strictNames: true,
  network: 'fail',
  leaks: 'fail',
}

const table: OptionTable<EnvironmentOptions> = {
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
  ...vaporOptionTable,
  ...generalOptionTable,
}

/** @internal */
export const optionNames = Object.keys(table)

/** @internal */
export function resolveEnvironmentOptions(
  given: unknown = {},
  moreKindsOfCleanup: string[],
): Required<EnvironmentOptions> {
  const settings: typeof table = { ...table, cleanup: [true, cleanupRule(moreKindsOfCleanup)] }
  return withDefaults(given, settings, (given as GeneralOptions | null)?.strict ? strictOptions : {})
}
