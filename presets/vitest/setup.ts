import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import { checkVaporVersion } from '../../environment/features/vapor/options'
import { findRuntime } from '../../matchers/runtime'
import { exposeWindowStorage } from '../node/expose-window-storage'
import { findPackage } from '../node/find-package'
import { nodeAccess } from '../node/node-access'
import { nodeHost } from '../node/node-host'
import { loadVaporBuild } from './load-vapor-build'
import { splitOptions } from './split-options'
import { startFile } from './start-file'
import { loadingFor } from './watch-libraries'
import { importActualFrom, isLoading, workerStateOf } from './worker-state'

/** Called by the setup file in Node. `importAsUser` goes through Vitest's module runner and its mocks. */
export async function setUp(
  vitest: Record<string, any>,
  importAsUser: (name: string) => Promise<any>,
  onEnd?: () => void,
): Promise<void> {
  const worker = workerStateOf(globalThis)
  const testFile: string = vitest.expect.getState().testPath
  const installed = findPackage('vitest', testFile)
  const options = splitOptions(worker?.config.environmentOptions, worker?.ctx.environment?.options).vue
  const isInVm = globalThis !== nodeAccess.global
  if (Object(options).vapor === true) {
    checkVaporVersion(findPackage('vue', testFile)?.version)
    if (isInVm)
      throw new Error(
        "The option `vapor` cannot change what Vitest's vm pools load.\nUse the default pool, 'forks' or 'threads'.",
      )
    loadVaporBuild()
  }
  const hideStorage = exposeWindowStorage(globalThis)
  const nuxt = '__NUXT_VITEST_ENVIRONMENT__' in globalThis ? await import('../nuxt') : undefined
  const showObservers = nuxt?.hideIdleObservers()
  await startFile(vitest, {
    host: {
      ...nodeHost(testFile),
      isLoading,
      ...loadingFor(testFile),
      preload: (name) => importActualFrom(name, testFile) ?? vitest.vi.importActual(name),
    },
    options,
    // A vm context cannot `require` an ES module, and without isolation we must know how Test Utils was before this file.
    loadsEarly: isInVm || worker?.config.isolate === false,
    importAsUser,
    // The vm pools of Vitest 4.0 cannot resolve the entry by its name.
    loadSuiteEntry: () =>
      importAsUser('vitest/suite').catch(() =>
        importAsUser(join(realpathSync(installed!.directory), 'dist/suite.js')),
      ),
    version: installed?.version,
    framework: nuxt?.nuxtFramework(importAsUser),
  })
  showObservers?.()
  findRuntime()?.kernel.use({ stop: () => (hideStorage(), onEnd?.()) })
}
