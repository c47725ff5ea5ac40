import { createRequire } from 'node:module'
import { findRuntime } from '../../environment/current-runtime'
import { findPackage } from '../node/find-package'
import type { Host, LibraryName } from '../../environment/kernel/host'
import { exposeWindowStorage } from '../node/expose-window-storage'
import { nodeAccess } from '../node/node-access'
import { startRuntime } from '../start-runtime'
import { followTasks } from './follow-tasks'
import { resolveImport } from './resolve-import'
import { splitOptions } from './split-options'
import { loadRunnerApi } from './tasks'
import { importActualFrom, workerStateOf } from './worker-state'

type Import = (name: string) => Promise<any>

const files = new WeakSet<object>()

/** Called by the setup file, once for each test file. `importAsUser` goes through Vitest's module runner and its mocks. */
export async function setUp(vitest: Record<string, any>, importAsUser: Import): Promise<void> {
  const worker = workerStateOf(globalThis)
  const testFile: string = vitest.expect.getState().testPath
  const file = worker?.current
  if (file && files.has(file)) return
  if (file) files.add(file)
  // Without isolation, a file that ran no test leaves its runtime behind.
  const previous = findRuntime()
  await previous?.end(previous.file).catch(() => {})

  const api = await loadRunnerApi(vitest, importAsUser, findPackage('vitest', testFile))
  const asUser = new Map<LibraryName, unknown>()
  const host: Host = {
    node: nodeAccess,
    testFile,
    createSpy: () => vitest.vi.fn(),
    load: (name) => createRequire(testFile)(resolveImport(name, testFile)),
    loadAsUser: (name) => asUser.get(name),
    preload: (name) => importActualFrom(name, testFile) ?? vitest.vi.importActual(name),
  }
  exposeWindowStorage(globalThis)
  const options = splitOptions(worker?.config.environmentOptions, worker?.ctx.environment?.options)
  const runtime = startRuntime(vitest.expect, host, options.vue)
  if (!runtime) return
  // A vm context cannot `require` an ES module, and without isolation we must know how Test Utils was before this file.
  if (globalThis !== nodeAccess.global || worker?.config.isolate === false)
    await runtime.libraries.prepare(true)
  runtime.beginFile()
  followTasks(runtime, api, worker?.config.sequence.hooks)
  // Only after the test file has loaded: its `vi.mock` calls are then in force, and their factories can run.
  vitest.beforeAll(async () => {
    const { libraries } = runtime
    for (const name of ['vue-router', 'vuex'] as const) {
      if (libraries.vueIsLoaded && libraries.has(name))
        asUser.set(name, await importAsUser(name).catch(() => undefined))
    }
  })
}
