// jest-circus's private state. Its public hooks cannot tell which `describe` is being defined, do not run after the
// user's last `afterEach`, and skip concurrent tests. A setup file gets none of the events that an environment gets.
import type { AnyFunction } from '../../environment/kernel/intercept'

export interface Hook {
  type: 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll'
  fn: AnyFunction
}

export interface Test {
  type: 'test'
  fn: AnyFunction
  parent: Block
  concurrent: boolean
  timeout?: number
  errors: unknown[]
  /** It is a `test.failing`. */
  failing?: boolean
  /** Jest throws this for a `test.failing` whose function has passed. */
  asyncError: Error
}

export interface Block {
  type: 'describeBlock'
  parent?: Block
  hooks: Hook[]
  children: (Block | Test)[]
}

export interface State {
  rootDescribeBlock: Block
  currentDescribeBlock: Block
  currentlyRunningTest?: Test | null
  testTimeout: number
}

export function circusState(jestVersion: () => string | undefined): State {
  const symbol = Object.getOwnPropertySymbols(globalThis).find(
    (key) => key.description === 'JEST_STATE_SYMBOL',
  )
  const state: State | undefined = symbol && Reflect.get(globalThis, symbol)
  if (Array.isArray(state?.rootDescribeBlock?.hooks) && state.currentDescribeBlock) return state
  throw new Error(
    `vitest-environment-vue cannot hook into this test runner (jest ${jestVersion() ?? 'of unknown version'}), so it could not clean up.\n` +
      "Use Jest 29 or 30 with its default testRunner, jest-circus, and list 'vitest-environment-vue/setup' under `setupFilesAfterEnv`, not `setupFiles`.",
  )
}

/** Calls `onBody` as each `describe` body starts, and its result as that body ends. */
export function followBodies(state: State, onBody: (block: Block) => () => void): void {
  let current = state.currentDescribeBlock
  const ends: (() => void)[] = []
  Object.defineProperty(state, 'currentDescribeBlock', {
    get: () => current,
    set(block: Block) {
      const isEntering = block.parent === current
      current = block
      if (isEntering) ends.push(onBody(block))
      else ends.pop()?.()
    },
  })
}

/** The result reads the test whose hooks are running. Under Jest 30.0, a concurrent test that starts or ends meanwhile takes its place in the state. */
export function followTestsInTurn(state: State): () => Test {
  let current = state.currentlyRunningTest
  let inTurn: Test
  Object.defineProperty(state, 'currentlyRunningTest', {
    get: () => current,
    set(test: Test | null) {
      current = test
      if (test && !test.concurrent) inTurn = test
    },
  })
  return () => inTurn
}

/** Keeps the hooks that a block has now after any that the user adds to it. */
export function keepLast(block: Block, last: Hook[]): void {
  const { hooks } = block
  Object.defineProperty(hooks, 'push', {
    value(...added: Hook[]) {
      hooks.splice(hooks.indexOf(last[0]!), 0, ...added)
      return hooks.length
    },
  })
}

/** Jest judges a `test.failing` by its function alone. Under Vitest, a check of ours that fails after the function counts too. */
export function countAsFailed(test: Test): void {
  test.errors = test.errors.filter((entry) => [entry].flat()[0] !== test.asyncError)
}

export function hasTimedOut(test: Test): boolean {
  return test.errors.flat().some((error) => typeof error === 'string' && error.startsWith('Exceeded timeout'))
}
