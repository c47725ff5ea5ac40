import { createRequire } from 'node:module'
import type { JestEnvironment, JestEnvironmentConfig } from '@jest/environment'
import { hookRequire, sourcesOf, type Runtime } from '../runtime'
import { startCachedLoading } from '../../node/accelerate/cached-loading'
import { watchCircusStorage } from './circus-storage'
import { isWatched } from '../../node/accelerate/is-watched'
import { releaseFinishedWindows } from './release-windows'
import { sharedParser } from './shared-parsers'
import { shareScripts } from './shared-scripts'
import { shareSources } from './shared-sources'

let jsdomIsLoaded = false

/** Loads the jsdom that Jest's environment is about to ask for, through the code cache. The returned function saves it. */
export function preloadJsdom({ projectConfig }: JestEnvironmentConfig): () => void {
  if (jsdomIsLoaded || !projectConfig.cache) return () => {}
  jsdomIsLoaded = true

  const loading = startCachedLoading(projectConfig.rootDir, 'jest')
  try {
    createRequire(createRequire(import.meta.filename).resolve('jest-environment-jsdom'))('jsdom')
  } finally {
    loading.stop()
  }
  return loading.save
}

/** Speeds up the loading of a test file's modules, until the returned function is called. */
export function accelerateJest(
  environment: JestEnvironment,
  runtime: Runtime,
  { globalConfig }: JestEnvironmentConfig,
): () => void {
  const context = environment.getVmContext()
  if (!context || isWatched()) return () => {}
  releaseFinishedWindows()

  // V8's coverage is reported by offset into a script, and counted per script.
  const countsScripts = globalConfig.collectCoverage && globalConfig.coverageProvider === 'v8'
  const stopSharing = countsScripts ? undefined : shareScripts(context)
  const sources = sourcesOf(runtime)
  if (sources) shareSources(sources)
  hookRequire(runtime, { supply: sharedParser })
  const disableStorage = watchCircusStorage(environment.global)

  return () => {
    disableStorage()
    stopSharing?.()
  }
}
