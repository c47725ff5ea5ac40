import { isRecord } from '../../environment/kernel/validate'
import { mergeOptions, mergeVueOptions } from '../node/merge-options'
import { ourOptionsIn } from '../node/our-options'

type Options = Record<string, unknown>

export interface SplitOptions {
  vue: unknown
  jsdom: Options
}

// Jest takes these at the top of a docblock, and so does Vitest's own jsdom environment.
const jsdomKeys = [
  'console',
  'contentType',
  'cookieJar',
  'html',
  'includeNodeLocations',
  'pretendToBeVisual',
  'referrer',
  'resources',
  'runScripts',
  'storageQuota',
  'url',
  'userAgent',
]
const jestKeys = ['customExportConditions', 'globalsCleanup']

/**
 * A test file's options, ours apart from jsdom's.
 *
 * @param configured The config's `environmentOptions`.
 * @param docblock The file's own as Vitest hands them over, under the name of the file's environment.
 */
export function splitOptions(configured: Options = {}, docblock?: Options | null): SplitOptions {
  const own = readDocblock(docblock ?? {})
  const jsdom = mergeOptions({ ...(configured.jsdom as Options) }, own.jsdom) as Options
  return { vue: mergeVueOptions(ourOptionsIn(configured), own.vue), jsdom }
}

function readDocblock(docblock: Options): SplitOptions {
  const [environment, given] = Object.entries(docblock)[0] ?? []
  if (!isRecord(given)) return { vue: environment === 'vue' ? given : undefined, jsdom: {} }
  // Whatever else is there belongs to that environment.
  if (environment !== 'vue') return { vue: ourOptionsIn(given), jsdom: {} }

  const { vue, jsdom, ...rest } = given
  const entries = Object.entries(rest).filter(([key]) => !jestKeys.includes(key))
  const forJsdom = Object.fromEntries(entries.filter(([key]) => jsdomKeys.includes(key)))
  const forUs = Object.fromEntries(entries.filter(([key]) => !jsdomKeys.includes(key)))
  return {
    vue: vue === undefined ? forUs : ourOptionsIn(given),
    jsdom: { ...forJsdom, ...(jsdom as Options) },
  }
}
