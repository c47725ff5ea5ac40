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
  vuex: () => import('vuex' as never),
  pinia: () => import('pinia'),
}

/** Called by the setup file in a browser, where nothing can be loaded at the moment that it is needed. */
export async function setUp(vitest: Record<string, any>): Promise<void> {
  const testFile: string = vitest.expect.getState().testPath
  const { config } = workerStateOf(globalThis) ?? {}
  // A browser cannot mock a module that it has loaded, so one that may be mocked is loaded under another address.
  const sources = [testFile, ...(config?.setupFiles ?? [])].map((file) =>
    readServed(`/@fs/${file.replace(/^\//, '')}?raw`),
  )
  const isMocked = (name: string): boolean =>
    new RegExp(`[mM]ock\\((?:\\s|import\\(|\\\\n?)*['"\`]${name}\\\\?['"\`]`).test(sources.join())
  const loaded = new Map<string, unknown>()
  await Promise.all(
    Object.entries(importers).map(async ([name, load]) => {
      const library = await (isMocked(name) ? vitest.vi.importActual(name) : load()).catch(() => undefined)
      if (library) loaded.set(name, library)
    }),
  )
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
