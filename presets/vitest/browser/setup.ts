import type { LibraryName } from '../../../environment/kernel/host'
import { splitOptions } from '../split-options'
import { startFile } from '../start-file'
import { workerStateOf } from '../worker-state'
import { locateInSource, readServed } from './locate-in-source'

// Spelt out, so that Vite finds each library before the run and serves one copy of it. Each has a module to itself,
// since Vite refuses to serve one that imports a missing package.
const importers: Record<LibraryName, () => Promise<unknown>> = {
  vue: () => import('./peers/vue'),
  '@vue/test-utils': () => import('./peers/test-utils'),
  'vue-router': () => import('./peers/vue-router'),
  vuex: () => import('./peers/vuex'),
  pinia: () => import('./peers/pinia'),
}

/** Called by the setup file in a browser, where nothing can be loaded at the moment that it is needed. */
export async function setUp(vitest: Record<string, any>): Promise<void> {
  const testFile: string = vitest.expect.getState().testPath
  const { config, rpc } = workerStateOf(globalThis)!
  const sources = [testFile, ...config.setupFiles].map((file) =>
    readServed(`/@fs/${file.replace(/^\//, '')}?raw`),
  )
  const mocked = [...sources.join().matchAll(/[mM]ock\((?:\s|import\(|\\n?)*['"`]([@\w/-]+)/g)].map(
    ([, name]) => name,
  )
  const loaded = new Map<string, unknown>()
  const loads = Object.entries(importers).map(async ([name, load]) => {
    // A browser cannot mock a module that it has loaded, so one that is to be mocked is loaded under another address.
    if (await rpc.resolveId(name, testFile))
      loaded.set(name, await (mocked.includes(name) ? vitest.vi.importActual(name) : load()))
  })
  await Promise.all(loads)

  // The indentation of Vitest's own page, which no other host has.
  for (const node of Array.from(document.body.childNodes))
    if (node instanceof Text && !node.data.trim()) node.remove()

  await startFile(vitest, {
    host: {
      testFile,
      locate: locateInSource,
      versionOf: (name) => (loaded.has(name) ? '(version unknown)' : undefined),
      load: (name) => loaded.get(name),
    },
    options: vitest.inject('vitest-environment-vue') ?? splitOptions(config.environmentOptions).vue,
    loadsEarly: true,
    importAsUser: async (name) => (mocked.includes(name) ? importers[name]() : undefined),
    loadSuiteEntry: () => import('./peers/vitest-suite'),
  })
}
