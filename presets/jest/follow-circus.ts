import { surround, type AnyFunction } from '../../environment/kernel/intercept'
import { Scope } from '../../environment/kernel/scope'
import type { Frame } from '../../environment/kernel/stack'
import type { Runtime } from '../../matchers/runtime'
import { noteTimeout } from '../../matchers/timed-out'
import { endScope, type Timeline } from '../end-scope'
import { isMark, markAsTest } from '../mark-as-test'
import {
  countAsFailed,
  hasTimedOut,
  keepLast,
  followBodies,
  followTestsInTurn,
  type Block,
  type Hook,
  type State,
  type Test,
} from './circus'
import { addTimeline, append } from './report-timeline'
import { runAlone } from './run-alone'

export type Hooks = Record<Hook['type'], (fn: () => unknown) => void>

export const isJest = (frame: Frame): boolean =>
  isMark(frame) || /\/(?:jest-circus|jest-each)\//.test(frame.file)

/** Tells the runtime when Jest's suites and tests begin and end, and runs each function in its scope. */
export function followCircus(runtime: Runtime, state: State, hooks: Hooks): void {
  const { kernel } = runtime
  const root = state.rootDescribeBlock
  const suites = new Map<Block, Scope>([[root, kernel.file]])
  const ours = new Set<Hook>()
  const currentTest = followTestsInTurn(state)
  let running: Scope | undefined
  /** Tests that had no error when they were cleaned up. */
  const mayStillFail = new Map<Test, Timeline>()
  const unfinished = new Set<() => Promise<void>>()

  function addHook(type: Hook['type'], fn: () => unknown): Hook {
    hooks[type](fn)
    const hook = root.hooks.at(-1)!
    ours.add(hook)
    return hook
  }

  /** Called before each hook, as an `afterEach` may take the fake clock away or unmount. */
  function noteIfTimedOut(scope: Scope): void {
    if (hasTimedOut(currentTest())) noteTimeout(kernel, scope)
  }

  /** The function's promise reaches Jest as soon as it would without us. */
  function inScope(fn: AnyFunction, scopeOf: () => Scope | undefined, isHook: boolean): AnyFunction {
    return surround(fn, (call, args) => {
      const scope = scopeOf() ?? kernel.scope
      if (scope === running) noteIfTimedOut(scope)
      kernel.callers.runningName = fn.name
      const endHook = kernel.beginHook(scope)
      // A hook that takes `done` has ended by the time that the test begins.
      if (!isHook) endHook()
      return markAsTest(
        kernel.within(scope, () => call(...args)),
        endHook,
      )
    })
  }

  function endTest(scope: Scope, test: Test): Promise<void> {
    const afterCleanup = (timeline: Timeline): unknown =>
      addTimeline(test, timeline) || mayStillFail.set(test, timeline)
    return endScope(runtime, scope, { errors: () => test.errors.flat(), append, afterCleanup })
  }

  /** Jest adds some errors after a test's last hook: that of `expect.assertions`, and any of a concurrent test. */
  function addLateTimelines(isFileOver: boolean): void {
    for (const [test, timeline] of mayStillFail)
      if (addTimeline(test, timeline) || isFileOver || !test.concurrent) mayStillFail.delete(test)
  }

  function instrument(block: Block, suite: Scope): void {
    for (const hook of block.hooks) {
      if (!ours.has(hook))
        hook.fn = inScope(hook.fn, () => (hook.type.endsWith('All') ? suite : running), true)
    }
    for (const child of block.children) {
      if (child.type === 'test') {
        const timeout = (): number => child.timeout ?? state.testTimeout
        if (child.fn && child.concurrent)
          child.fn = runAlone(runtime, child.fn, suite, timeout, (scope) => endTest(scope, child), unfinished)
        else if (child.fn) child.fn = inScope(child.fn, () => running, false)
        continue
      }
      const scope = suites.get(child)!
      instrument(child, scope)
      child.hooks.unshift({ ...first, parent: child, fn: () => kernel.begin(scope) } as Hook)
      child.hooks.push({ ...endFile, parent: child, fn: () => endScope(runtime, scope) } as Hook)
    }
  }

  followBodies(state, (block) => {
    const suite = new Scope('suite', suites.get(block.parent!))
    suites.set(block, suite)
    return kernel.defineSuite(suite)
  })

  let isInstrumented = false
  const first = addHook('beforeAll', () => {
    if (!isInstrumented) instrument(root, kernel.file)
    isInstrumented = true
    return kernel.begin(kernel.file)
  })
  const beforeTest = addHook('beforeEach', () => {
    addLateTimelines(false)
    running = new Scope('test', suites.get(currentTest().parent))
    return kernel.begin(running)
  })
  const afterTest = addHook('afterEach', () => {
    const scope = running
    running = undefined
    if (!scope) return undefined
    noteIfTimedOut(scope)
    const test = currentTest()
    return test.failing ? endTest(scope, test).catch(() => countAsFailed(test)) : endTest(scope, test)
  })
  const endFile = addHook('afterAll', async () => {
    // Jest may have given up on a concurrent test a moment before we do.
    for (const timeOut of unfinished) await timeOut()
    addLateTimelines(true)
    return endScope(runtime, kernel.file)
  })

  // An earlier setup file may have added hooks already.
  const theirs = root.hooks.filter((hook) => !ours.has(hook))
  root.hooks.splice(0, Infinity, first, beforeTest, ...theirs, afterTest, endFile)
  keepLast(root, [afterTest, endFile])
}
