import type { LibraryName } from '../../environment/kernel/host'
import { locateInSource, readServed } from './locate-in-source'
import { splitOptions } from './split-options'
import { startFile } from './start-file'
import { workerStateOf } from './worker-state'

// Spelt out, so that Vite finds them before the run, and serves one copy of each. A missing optional peer throws.
const importers: Record<LibraryName, () => Promise<unknown>> = {
  vue: () => import('vue'),
  '@vue/test-utils': () => import('@vue/test-utils'),
  'vue-router': () => import('vue-router'),
  vuex: () => import('vuex' as string),
  pinia: () => import('pinia'),
}

/** Called by the setup file in a browser, where nothing can be loaded at the moment that it is needed. */
export async function setUp(vitest: Record<string, any>): Promise<void> {
  const testFile: string = vitest.expect.getState().testPath
  const loaded = new Map<string, unknown>()
  await Promise.all(
    Object.entries(importers).map(async ([name, load]) => {
      const library = await load().catch(() => undefined)
      if (library) loaded.set(name, library)
    }),
  )
  const { config } = workerStateOf(globalThis) ?? {}
  await startFile(vitest, {
    host: {
      testFile,
      locate: locateInSource,
      versionOf: (name) => (loaded.has(name) ? '(version unknown)' : undefined),
      load: (name) => loaded.get(name),
    },
    options: vitest.inject('vitest-environment-vue') ?? splitOptions(config?.environmentOptions).vue,
    loadsEarly: true,
    importAsUser: (name) => importers[name](),
    loadSuiteEntry: () => Promise.reject(new Error('Browser mode needs Vitest 4.1.')),
  })
}
