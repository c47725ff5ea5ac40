import { chosenApis } from '../../environment/features/browser-apis/options'
import { isRecord } from '../../environment/kernel/validate'
import { noCleanup } from '../options'

/** A docblock's options over the config's. Objects merge, at any depth; a list replaces a list. */
export function mergeOptions(configured: unknown, docblock: unknown): unknown {
  if (docblock === undefined) return configured
  if (!isRecord(configured) || !isRecord(docblock)) return docblock
  const merged = Object.entries(docblock).map(([key, value]) => [key, mergeOptions(configured[key], value)])
  return { ...configured, ...Object.fromEntries(merged) }
}

/** The same for what is under `vue`, where `false` or `'all'` is short for an object that a docblock may amend. */
export function mergeVueOptions(configured: unknown, docblock: unknown): unknown {
  if (!isRecord(configured) || !isRecord(docblock)) return mergeOptions(configured, docblock)
  const { cleanup, browserApis } = configured
  const spelt = { ...configured }
  if (cleanup === false && isRecord(docblock.cleanup)) spelt.cleanup = noCleanup
  if ((browserApis === false || browserApis === 'all') && isRecord(docblock.browserApis))
    spelt.browserApis = Object.fromEntries(
      chosenApis({ browserApis: 'all' }).map((name) => [name, browserApis === 'all']),
    )
  return mergeOptions(spelt, docblock)
}
