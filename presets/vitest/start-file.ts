import type { Host, LibraryName } from '../../environment/kernel/host'
import { afterEachCall } from '../../environment/kernel/intercept'
import { callersOf } from '../../environment/kernel/stack'
import type { Framework } from '../../environment/libraries/framework'
import { findRuntime } from '../../matchers/runtime'
import { isMark } from '../mark-as-test'
import { nuxtPackages } from '../nuxt/options'
import { startRuntime } from '../start-runtime'
import { followTasks } from './follow-tasks'
import { loadRunnerApi } from './tasks'
import { pendingImports, workerStateOf } from './worker-state'

/** What differs between Node and a browser. */
export interface Platform {
  host: Omit<Host, 'createSpy' | 'loadAsUser' | 'isRunner'>
  options: unknown
  /** The libraries cannot be loaded at the moment that they are needed. */
  loadsEarly: boolean
  importAsUser(name: LibraryName): Promise<unknown>
  loadSuiteEntry(): Promise<unknown>
  version?: string
  framework?: Framework
}

const files = new WeakSet<object>()

/** Sets up one test file under Vitest, however often it is asked to. */
export async function startFile(vitest: Record<string, any>, platform: Platform): Promise<void> {
  const worker = workerStateOf(globalThis)
  const file = worker?.current
  if (file && files.has(file)) return
  if (file) files.add(file)
  // Without isolation, a file that ran no test leaves its runtime behind.
  const previous = findRuntime()?.kernel
  await previous?.end(previous.file)

  const api = await loadRunnerApi(vitest, platform.loadSuiteEntry, platform.version)
  const asUser = new Map<LibraryName, unknown>()
  let runnerFile: string | undefined
  const host: Host = {
    ...platform.host,
    keepsModules: worker?.config.isolate === false,
    tools: nuxtPackages,
    createSpy: () => vitest.vi.fn(),
    pendingImports,
    onFakeClock: (listener) => afterEachCall(vitest.vi, 'useFakeTimers', listener),
    loadAsUser: (name) => asUser.get(name),
    isRunner: (frame) => isMark(frame) || frame.file === runnerFile,
  }
  const runtime = startRuntime(vitest.expect, host, platform.options, platform.framework)
  if (!runtime) return
  const { kernel, libraries } = runtime
  if (platform.loadsEarly) await libraries.prepare(true)
  kernel.beginFile()
  // Each version has its runner in another file, and a browser in a bundle. It is the first caller that is not ours.
  function noteRunner(): void {
    const callers = runnerFile ? [] : callersOf(noteRunner, 6).map((frame) => frame.file)
    runnerFile ??= callers.find((other) => other && other !== callers[0])
  }
  followTasks(runtime, api, worker?.config.sequence.hooks, noteRunner)
  // Only after the test file has loaded: its `vi.mock` calls are then in force, and their factories can run.
  vitest.beforeAll(async () => {
    noteRunner()
    for (const name of ['vue-router', 'vuex'] as const) {
      if (libraries.areInUse && libraries.has(name))
        asUser.set(name, await platform.importAsUser(name).catch(() => undefined))
    }
  })
}
