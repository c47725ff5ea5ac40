// Vitest's task tree, as its runner API shows it, and the private `tasks` list of a suite that is being collected.
// Public hooks cannot tell which `describe` body is running, nor surround hooks that the user added.
import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import type { Package } from '../node/find-package'
import type { AnyFunction } from '../../environment/kernel/intercept'

export interface TestContext {
  task: Task
  signal: AbortSignal
  onTestFinished(fn: () => unknown): void
}

export interface Task {
  type: 'test' | 'suite'
  suite?: Task
  tasks?: Task[]
}

export type SuiteHooks = Record<'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach', AnyFunction[]> &
  Partial<Record<'aroundAll' | 'aroundEach', AnyFunction[]>>

export interface Collector {
  type: 'collector'
  tasks: (Collector | Task)[]
  collect(file: unknown): Promise<Task>
  on(name: string, fn: AnyFunction): void
}

export interface RunnerApi {
  getCurrentSuite(): Collector
  getHooks(suite: Task): SuiteHooks
  /** Only before 4.1, which has `aroundEach` instead. */
  legacy?: { getFn(test: Task): AnyFunction | undefined; setFn(test: Task, fn: AnyFunction): void }
}

// The vm pools of Vitest 4.0 cannot resolve the entry by its name.
function loadSuiteEntry(load: (entry: string) => Promise<any>, installed?: Package): Promise<any> {
  return load('vitest/suite')
    .catch(() => load(join(realpathSync(installed!.directory), 'dist/suite.js')))
    .catch(() => ({}))
}

export async function loadRunnerApi(
  vitest: Record<string, any>,
  load: (entry: string) => Promise<any>,
  installed?: Package,
): Promise<RunnerApi> {
  const { TestRunner } = 'TestRunner' in vitest ? vitest : { TestRunner: undefined }
  const old = TestRunner ? undefined : await loadSuiteEntry(load, installed)
  const api: RunnerApi = old
    ? { getCurrentSuite: old.getCurrentSuite, getHooks: old.getHooks, legacy: old }
    : { getCurrentSuite: TestRunner.getCurrentSuite, getHooks: TestRunner.getSuiteHooks }
  if (typeof api.getHooks === 'function' && Array.isArray(api.getCurrentSuite?.().tasks)) return api
  throw new Error(
    `vitest-environment-vue cannot hook into vitest ${installed?.version ?? 'of this version'}, so it could not clean up.\n` +
      'Use Vitest 3.2, 4 or 5, and please report this.',
  )
}

/** Has `onSuite` surround the collecting of each suite under `parent`, nested ones included. */
export function watchCollecting<T>(
  parent: Collector,
  outer: T,
  onSuite: (outer: T, collect: (inner: T) => Promise<Task>) => Promise<Task>,
): void {
  const { tasks } = parent
  Object.defineProperty(tasks, 'push', {
    configurable: true,
    value(...added: Collector['tasks']) {
      for (const task of added) {
        if (task.type !== 'collector') continue
        const { collect } = task
        task.collect = (file) =>
          onSuite(outer, (inner) => {
            watchCollecting(task, inner, onSuite)
            return collect(file)
          })
      }
      return Array.prototype.push.apply(tasks, added)
    },
  })
}
