// Vitest's task tree, as its runner API shows it, and the private `tasks` list of a suite that is being collected.
// Public hooks cannot tell which `describe` body is running, nor surround hooks that the user added.
import { surround, type AnyFunction, type Around } from '../../environment/kernel/intercept'

export interface TestContext {
  task: Task
  signal: AbortSignal
  onTestFinished(fn: () => unknown): void
}

export interface Task {
  type: 'test' | 'suite'
  suite?: Task
  tasks?: Task[]
  result?: { state: string; errors?: Partial<Error>[] }
}

export type SuiteHooks = Record<'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach', AnyFunction[]> &
  Partial<Record<'aroundAll' | 'aroundEach', AnyFunction[]>>

export interface Collector {
  type: 'collector'
  tasks: (Collector | Task)[]
  suite?: Task
  /** Each `test()` call arrives here, with the fixtures of its test object on `this`. */
  test: { fn: AnyFunction }
  collect(file: unknown): Promise<Task>
  on(name: string, fn: AnyFunction): void
}

export interface RunnerApi {
  getCurrentSuite(): Collector
  getHooks(suite: Task): SuiteHooks
  /** Only before 4.1, which has `aroundEach` instead. */
  legacy?: { getFn(test: Task): AnyFunction | undefined; setFn(test: Task, fn: AnyFunction): void }
}

/** `loadSuiteEntry` imports `vitest/suite`, which is needed before 4.1. */
export async function loadRunnerApi(
  vitest: Record<string, any>,
  loadSuiteEntry: () => Promise<any>,
  version?: string,
): Promise<RunnerApi> {
  const { TestRunner } = 'TestRunner' in vitest ? vitest : { TestRunner: undefined }
  const old = TestRunner ? undefined : await loadSuiteEntry().catch(() => ({}))
  const api: RunnerApi = old
    ? {
        getCurrentSuite: old.getCurrentSuite,
        getHooks: old.getHooks,
        legacy: old,
      }
    : { getCurrentSuite: TestRunner.getCurrentSuite, getHooks: TestRunner.getSuiteHooks }
  if (typeof api.getHooks === 'function' && Array.isArray(api.getCurrentSuite?.().tasks)) return api
  throw new Error(
    `vitest-environment-vue cannot hook into vitest ${version ?? 'of this version'}, so it could not clean up.\n` +
      'Use Vitest 3.2, 4 or 5, and please report this.',
  )
}

/** Has `onSuite` surround the collecting of each suite under `parent`, nested ones included. */
export function followCollecting<T>(
  parent: Collector,
  outer: T,
  onSuite: (outer: T, collect: (inner: T) => Promise<Task>, collector: Collector) => Promise<Task>,
): void {
  const { tasks } = parent
  Object.defineProperty(tasks, 'push', {
    configurable: true,
    value(...added: Collector['tasks']) {
      for (const task of added) {
        if (task.type !== 'collector') continue
        const { collect } = task
        task.collect = (file) =>
          onSuite(
            outer,
            (inner) => {
              followCollecting(task, inner, onSuite)
              return collect(file)
            },
            task,
          )
      }
      return Array.prototype.push.apply(tasks, added)
    },
  })
}

const surrounded = new WeakSet<object>()

/** Vitest finds a test's fixtures by reading its source. */
function surroundTest(test: AnyFunction, around: Around): AnyFunction {
  return new Proxy(surround(test, around), {
    get: (target, key) => (key === 'toString' ? () => test.toString() : Reflect.get(target, key)),
  })
}

/** Surrounds the function of each test of this suite, and each fixture of file or worker scope that it can use. */
export function surroundTests(collector: Collector, aroundTest: Around, around: Around): void {
  const fn = surround(collector.test.fn, (call, args, { fixtures }) => {
    // A list before Vitest 4.1.
    for (const fixture of fixtures?.get?.(collector.suite).values() ?? fixtures ?? []) {
      if (
        !/^(?:file|worker)$/.test(fixture.scope) ||
        typeof fixture.value !== 'function' ||
        surrounded.has(fixture)
      )
        continue
      surrounded.add(fixture)
      fixture.value = surround(fixture.value, around)
    }
    return call(
      ...args.map((arg, index) =>
        index > 0 && typeof arg === 'function' ? surroundTest(arg, aroundTest) : arg,
      ),
    )
  })
  collector.test = Object.create(collector.test, { fn: { value: fn } })
}
