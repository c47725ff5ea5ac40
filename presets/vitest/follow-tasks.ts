import { surround, type AnyFunction } from '../../environment/kernel/intercept'
import type { Runtime } from '../../environment/runtime'
import { Scope } from '../../environment/kernel/scope'
import { watchCollecting, type RunnerApi, type Task, type TestContext } from './tasks'

/** Tells the runtime when Vitest's suites and tests begin and end, and runs each function in its scope. */
export function followTasks(runtime: Runtime, api: RunnerApi, hookOrder: string | undefined): void {
  const scopes = new WeakMap<Task, Scope>()
  const root = api.getCurrentSuite()

  watchCollecting(root, runtime.file, async (outer, collect) => {
    const scope = new Scope('suite', outer)
    const endBody = runtime.defineSuite(scope)
    try {
      const suite = await collect(scope)
      scopes.set(suite, scope)
      return suite
    } finally {
      endBody()
    }
  })

  function newTestScope({ task }: TestContext): Scope {
    const scope = new Scope('test', (task.suite && scopes.get(task.suite)) ?? runtime.file)
    scopes.set(task, scope)
    return scope
  }

  function endTest(scope: Scope, { signal, task }: TestContext): Promise<void> {
    // Vitest keeps every task until the file ends.
    scopes.delete(task)
    scope.abandoned = signal.aborted
    return runtime.end(scope)
  }

  /** Each hook runs in its scope, and may have made a Pinia of the user's the active one. */
  function inScope(fn: AnyFunction, scopeOf: (args: any[]) => Scope | undefined): AnyFunction {
    return surround(fn, (call, args) =>
      runtime.within(scopeOf(args) ?? runtime.scope, async () => {
        const result = await call(...args)
        runtime.pinias.watchActive()
        return result
      }),
    )
  }

  async function aroundSuite(scope: Scope, runSuite: () => Promise<void>): Promise<void> {
    await runtime.begin(scope)
    await runtime.within(scope, runSuite).finally(() => runtime.end(scope))
  }

  async function aroundTest(runTest: () => Promise<void>, context: TestContext): Promise<void> {
    const scope = newTestScope(context)
    await runtime.begin(scope)
    await runtime.within(scope, runTest).finally(() => endTest(scope, context))
  }

  async function beginTest(context: TestContext): Promise<void> {
    const scope = newTestScope(context)
    // These run after every `afterEach`, the first one last.
    context.onTestFinished(() => endTest(scope, context))
    await runtime.begin(scope)
  }

  function instrument(suite: Task, scope: Scope): void {
    const hooks = api.getHooks(suite)
    for (const name of ['beforeAll', 'afterAll', 'beforeEach', 'afterEach'] as const) {
      const scopeOf = name.endsWith('All') ? () => scope : ([context]: any[]) => scopes.get(context.task)
      hooks[name].splice(
        0,
        Infinity,
        ...hooks[name].map((hook) => (hook === start ? hook : inScope(hook, scopeOf))),
      )
    }
    const isFile = scope === runtime.file
    if (api.legacy) {
      if (isFile) hooks.beforeEach.unshift(beginTest)
      else hooks.beforeAll.unshift(() => runtime.begin(scope))
      hooks.afterAll[hookOrder === 'stack' ? 'unshift' : 'push'](() => runtime.end(scope))
    } else if (isFile) hooks.aroundEach!.unshift(aroundTest)
    else hooks.aroundAll!.unshift((runSuite) => aroundSuite(scope, runSuite))

    for (const task of suite.tasks ?? []) {
      const fn = api.legacy?.getFn(task)
      if (task.type === 'suite') instrument(task, scopes.get(task) ?? new Scope('suite', scope))
      else if (fn)
        api.legacy!.setFn(
          task,
          inScope(fn, () => scopes.get(task)),
        )
    }
  }

  const start: AnyFunction = api.legacy
    ? (file: Task) => (instrument(file, runtime.file), runtime.begin(runtime.file))
    : (runFile: () => Promise<void>, file: Task) => (
        instrument(file, runtime.file),
        aroundSuite(runtime.file, runFile)
      )
  root.on(api.legacy ? 'beforeAll' : 'aroundAll', start)
}
