import type { LibraryName } from '../../../environment/kernel/host'
import { splitOptions } from '../split-options'
import { startFile } from '../start-file'
import { workerStateOf } from '../worker-state'
import { locateInSource, readServed, unbundle } from './locate-in-source'

// Hidden from Vite's search for libraries to bundle, which gives up at a missing one. It bundles those that the tests use.
const importOptional = (name: string): Promise<any> => {
  const file = `./${name}.mjs`
  return import(/* @vite-ignore */ file)
}

// Each library has a module to itself, since Vite refuses to serve one that imports a missing package.
const importers: Record<LibraryName, () => Promise<unknown>> = {
  vue: () => import('./peers/vue'),
  '@vue/test-utils': () => import('./peers/test-utils'),
  'vue-router': () => importOptional('vue-router'),
  vuex: () => importOptional('vuex'),
  pinia: () => importOptional('pinia'),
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
  // Asked on behalf of the test file, Vite would bundle a library that no test uses, and reload the page.
  const asLibrary = testFile.replace(/[^/]*$/, 'node_modules/*')
  const loaded = new Map<string, unknown>()
  const loads = Object.entries(importers).map(async ([name, load]) => {
    // A browser cannot mock a module that it has loaded, so one that is to be mocked is loaded under another address.
    if (await rpc.resolveId(name, asLibrary))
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
      unbundle,
      readServed,
      versionOf: (name) => (loaded.has(name) ? '(version unknown)' : undefined),
      load: (name) => loaded.get(name),
    },
    options: vitest.inject('vitest-environment-vue') ?? splitOptions(config.environmentOptions).vue,
    loadsEarly: true,
    importAsUser: async (name) => (mocked.includes(name) ? importers[name]() : undefined),
    loadSuiteEntry: () => importOptional('vitest-suite'),
  })
}
