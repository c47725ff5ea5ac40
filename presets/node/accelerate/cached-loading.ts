import { createRequire } from 'node:module'
import { cacheFolder } from './cache-folder'
import { openCodeCache } from './code-cache'
import { hookNodeLoader } from './node-loader'

export interface CachedLoading {
  /** Gives the loader back to Node. */
  stop(): void
  /** Writes what was missing from the cache. */
  save(): void
}

/** Loads packages through the project's code cache. Each runner has its own, as they use different code. */
export function startCachedLoading(root: string, runner: string): CachedLoading {
  const { version } = createRequire(import.meta.filename)('jsdom/package.json')
  const folder = cacheFolder(root, `${runner}-jsdom-${version}`)
  if (!folder) return { stop() {}, save() {} }

  const cache = openCodeCache(folder)
  const stop = hookNodeLoader(cache)
  return { stop, save: cache.save }
}
