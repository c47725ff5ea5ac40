import { surround, type AnyFunction } from '../../environment/kernel/intercept'
import { Scope } from '../../environment/kernel/scope'
import { combine } from '../../environment/kernel/undo'
import type { Runtime } from '../../matchers/runtime'
import { noteTimeout } from '../../matchers/timed-out'
import { endScope } from '../end-scope'
import { markAsTest } from '../mark-as-test'
import { reporterFor } from './report-timeline'
import {
  surroundTests,
  followCollecting,
  type Collector,
  type RunnerApi,
  type Task,
  type TestContext,
} from './tasks'

/** Tells the runtime when Vitest's suites and tests begin and end, and runs each function in its scope. */
export function followTasks(
  runtime: Runtime,
  api: RunnerApi,
  hookOrder: string | undefined,
  onRunnersCall: () => void,
): void {
  const { kernel } = runtime
  const scopes = new WeakMap<Task, Scope>()
  const root = api.getCurrentSuite()

  /** A fixture of the file or the worker is made during the first test that needs it, and outlasts that test. */
  function asPartOfFile(call: AnyFunction, [context, use]: any[]): unknown {
    const leave = combine(kernel.enter(kernel.file))
    const result = kernel.within(kernel.file, () => call(context, (value: unknown) => (leave(), use(value))))
    return Promise.resolve(result).finally(leave)
  }

  // Before 4.1, Vitest itself awaits a test's promise at once.
  const followTests = (collector: Collector): void =>
    surroundTests(
      collector,
      (call, args) => (api.legacy ? call(...args) : markAsTest(call(...args))),
      asPartOfFile,
    )
  followTests(root)
  followCollecting(root, kernel.file, async (outer, collect, collector) => {
    onRunnersCall()
    followTests(collector)
    const scope = new Scope('suite', outer)
    const endBody = kernel.defineSuite(scope)
    try {
      const suite = await collect(scope)
      scopes.set(suite, scope)
      return suite
    } finally {
      endBody()
    }
  })

  function newTestScope({ signal, task }: TestContext): Scope {
    const scope = new Scope('test', (task.suite && scopes.get(task.suite)) ?? kernel.file)
    scopes.set(task, scope)
    // At that moment, as an `afterEach` may take the fake clock away or unmount.
    signal.addEventListener('abort', () => noteTimeout(kernel, scope))
    return scope
  }

  function endTest(scope: Scope, { signal, task }: TestContext): Promise<void> {
    // Vitest keeps every task until the file ends.
    scopes.delete(task)
    scope.abandoned = signal.aborted
    return endScope(runtime, scope, reporterFor(task))
  }

  /** Vitest gets the function's own promise, so it goes on as soon as it would without us. */
  function inScope(
    fn: AnyFunction,
    scopeOf: (args: any[]) => Scope | undefined,
    isHook: boolean,
  ): AnyFunction {
    return surround(fn, (call, args) => {
      const scope = scopeOf(args) ?? kernel.scope
      const endHook = isHook ? kernel.beginHook(scope) : undefined
      const result = kernel.within(scope, () => call(...args))
      if (endHook && typeof result?.then === 'function') result.then(endHook, endHook)
      else endHook?.()
      return result
    })
  }

  async function aroundSuite(scope: Scope, runSuite: () => Promise<void>): Promise<void> {
    await kernel.begin(scope)
    await kernel.within(scope, runSuite).finally(() => endScope(runtime, scope))
  }

  async function aroundTest(runTest: () => Promise<void>, context: TestContext): Promise<void> {
    const scope = newTestScope(context)
    await kernel.begin(scope)
    await kernel.within(scope, runTest).finally(() => endTest(scope, context))
  }

  async function beginTest(context: TestContext): Promise<void> {
    const scope = newTestScope(context)
    // These run after every `afterEach`, the first one last.
    context.onTestFinished(() => endTest(scope, context))
    await kernel.begin(scope)
  }

  function instrument(suite: Task, scope: Scope): void {
    const hooks = api.getHooks(suite)
    for (const name of ['beforeAll', 'afterAll', 'beforeEach', 'afterEach'] as const) {
      const scopeOf = name.endsWith('All') ? () => scope : ([context]: any[]) => scopes.get(context.task)
      hooks[name].splice(
        0,
        Infinity,
        ...hooks[name].map((hook) => (hook === start ? hook : inScope(hook, scopeOf, true))),
      )
    }
    const isFile = scope === kernel.file
    if (api.legacy) {
      if (isFile) hooks.beforeEach.unshift(beginTest)
      else hooks.beforeAll.unshift(() => kernel.begin(scope))
      hooks.afterAll[hookOrder === 'stack' ? 'unshift' : 'push'](() => endScope(runtime, scope))
    } else if (isFile) hooks.aroundEach!.unshift(aroundTest)
    else hooks.aroundAll!.unshift((runSuite) => aroundSuite(scope, runSuite))

    for (const task of suite.tasks ?? []) {
      const fn = api.legacy?.getFn(task)
      if (task.type === 'suite') instrument(task, scopes.get(task) ?? new Scope('suite', scope))
      else if (fn)
        api.legacy!.setFn(
          task,
          inScope(fn, () => scopes.get(task), false),
        )
    }
  }

  const start: AnyFunction = api.legacy
    ? (file: Task) => (instrument(file, kernel.file), kernel.begin(kernel.file))
    : (runFile: () => Promise<void>, file: Task) => (
        instrument(file, kernel.file),
        aroundSuite(kernel.file, runFile)
      )
  root.on(api.legacy ? 'beforeAll' : 'aroundAll', start)
}
