import { surround, type AnyFunction } from '../../environment/kernel/intercept'
import { realClearTimeout, realSetTimeout } from '../../environment/kernel/real-timers'
import type { Runtime } from '../../environment/runtime'
import { Scope } from '../../environment/kernel/scope'
import {
  hasTimedOut,
  keepLast,
  watchBodies,
  watchTestsInTurn,
  type Block,
  type Hook,
  type State,
  type Test,
} from './circus'

export type Hooks = Record<Hook['type'], (fn: () => unknown) => void>

/** Tells the runtime when Jest's suites and tests begin and end, and runs each function in its scope. */
export function followCircus(runtime: Runtime, state: State, hooks: Hooks): void {
  const root = state.rootDescribeBlock
  const suites = new Map<Block, Scope>([[root, runtime.file]])
  const ours = new Set<Hook>()
  const currentTest = watchTestsInTurn(state)
  let running: Scope | undefined

  function addHook(type: Hook['type'], fn: () => unknown): Hook {
    hooks[type](fn)
    const hook = root.hooks.at(-1)!
    ours.add(hook)
    return hook
  }

  function inScope(fn: AnyFunction, scope: () => Scope | undefined): AnyFunction {
    return surround(fn, (call, args) =>
      runtime.within(scope() ?? runtime.scope, () => {
        runtime.pinias.watchActive()
        return call(...args)
      }),
    )
  }

  /** Jest runs no hooks for a concurrent test, so its scope lives within its function. */
  function runAlone(test: Test, suite: Scope): AnyFunction {
    const { fn } = test
    return async function (this: unknown) {
      const scope = new Scope('test', suite)
      await runtime.begin(scope)
      const timer = realSetTimeout(() => {
        scope.abandoned = true
        // Jest reports the timeout, and can no longer hear of anything else.
        runtime.end(scope).catch(() => {})
      }, test.timeout ?? state.testTimeout)
      try {
        await runtime.within(scope, () =>
          fn.length === 0
            ? fn.call(this)
            : new Promise((resolve, reject) =>
                fn.call(this, (error: unknown) => (error ? reject(error) : resolve(undefined))),
              ),
        )
      } catch (error) {
        await runtime.end(scope).catch(() => {})
        throw error
      } finally {
        realClearTimeout(timer)
      }
      await runtime.end(scope)
    }
  }

  function instrument(block: Block, suite: Scope): void {
    for (const hook of block.hooks) {
      if (!ours.has(hook)) hook.fn = inScope(hook.fn, () => (hook.type.endsWith('All') ? suite : running))
    }
    for (const child of block.children) {
      if (child.type === 'test') {
        if (child.fn) child.fn = child.concurrent ? runAlone(child, suite) : inScope(child.fn, () => running)
        continue
      }
      const scope = suites.get(child)!
      instrument(child, scope)
      child.hooks.unshift({ ...first, parent: child, fn: () => runtime.begin(scope) } as Hook)
      child.hooks.push({ ...endFile, parent: child, fn: () => runtime.end(scope) } as Hook)
    }
  }

  watchBodies(state, (block) => {
    const suite = new Scope('suite', suites.get(block.parent!))
    suites.set(block, suite)
    return runtime.defineSuite(suite)
  })

  let isInstrumented = false
  const first = addHook('beforeAll', () => {
    if (!isInstrumented) instrument(root, runtime.file)
    isInstrumented = true
    return runtime.begin(runtime.file)
  })
  const beginTest = addHook('beforeEach', () => {
    running = new Scope('test', suites.get(currentTest().parent))
    return runtime.begin(running)
  })
  const endTest = addHook('afterEach', () => {
    const scope = running
    running = undefined
    if (!scope) return undefined
    scope.abandoned = hasTimedOut(currentTest())
    return runtime.end(scope)
  })
  const endFile = addHook('afterAll', () => runtime.end(runtime.file))

  // An earlier setup file may have added hooks already.
  const theirs = root.hooks.filter((hook) => !ours.has(hook))
  root.hooks.splice(0, Infinity, first, beginTest, ...theirs, endTest, endFile)
  keepLast(root, [endTest, endFile])
}
