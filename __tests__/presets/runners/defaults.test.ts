// Tests that are right, and that need something of the runner to pass or to be reported.
import { describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { isEarlyVitest } from '../../support/vitest-version'
import { prelude, runners, underBothRunners, withOptions } from './scenarios'

// In two parts, or Vitest would read it as this file's own.
const docblock = (options) => `/** @jest-environment${'-options'} ${JSON.stringify(options)}\n */\n`

const oddErrors = `${prelude}
  class ApiError extends Error {
    #code = 402
    get code() { return this.#code }
    describe() { return this.#code }
  }
  class Moody extends Error { get detail() { throw new Error('from the getter') } }
  const click = (thrown) => mount({ render: () => h('b', { onClick() { throw thrown } }) }).trigger('click')`

// These versions do not tell of an import within a test, as the manual says.
const loadPinia = isEarlyVitest ? "if (typeof jest === 'undefined') beforeAll(() => import('pinia'));" : ''

underBothRunners({
  files: {
    'errors.test.js': `${withOptions({ failOnError: true })}${oddErrors}
      const failWith = (thrown) => { getStore().commit('up'); throw thrown }
      test('a private field in a handler', () => click(new ApiError('Card declined')))
      test('a private field in the test', () => failWith(new ApiError('No funds')))
      test('a getter that throws', () => failWith(new Moody('Not today')))
      test('a frozen error', () => click(Object.freeze(new ApiError('Frozen'))))
      test('the rest of the file is reported', () => expectClean())`,

    'flat.test.js': `${docblock({ strict: true, teleportTargets: ['modals'], container: 'outer', vue: { container: 'inner' } })}${prelude}
      test('options beside vue apply, and those inside it win', () => {
        expect([...document.body.children].map((div) => div.id)).toEqual(['inner', 'modals'])
      })
      test('strict beside vue', () => void mount({ template: '<Missing />' }))`,

    'lazy.test.js': `${prelude}
      import { createMemoryHistory, createRouter } from 'vue-router'
      let loading
      const routes = [{ path: '/', component: {} }, { path: '/bye', component: () => (loading = import('./bye.js')) }]
      const router = createRouter({ history: createMemoryHistory(), routes })
      afterAll(() => loading)
      test('ends on the way to a lazy route', async () => {
        await mount({ render: () => h('a', { onClick: () => void router.push('/bye') }) }).trigger('click')
      })`,
    'bye.js': 'export default { render: () => null }',

    'reset.test.js': `${loadPinia} beforeEach(() => void RUNNER.resetModules())
      for (const round of [1, 2]) test('a store that is loaded anew has a fresh Pinia', async () => {
        expect((await import('./counter.js')).useCounter().count++).toBe(0)
      })`,
    'store.test.js': `import { useCounter } from './counter.js'
      test('a file that imports only a store has a Pinia', () => expect(useCounter().count).toBe(0))`,
    'counter.js': `import { defineStore } from 'pinia'
      export const useCounter = defineStore('counter', { state: () => ({ count: 0 }) })`,
  },
  failures: {
    'a private field in a handler': ['Card declined', 'failOnError', 'What happened'],
    'a private field in the test': ['No funds', 'What happened'],
    'a getter that throws': ['Not today', 'What happened'],
    'a frozen error': ['Frozen', 'failOnError'],
    'strict beside vue': 'failOnWarn',
  },
})

describe.each(runners)('under %s', (runner) => {
  test('a config’s options apply beside vue too, and a misspelt one is refused', async () => {
    const options = JSON.stringify({ container: 'root' })
    const { tests, output } = await createProject({
      'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue', testEnvironmentOptions: ${options} }`,
      'vitest.config.mjs': `export default { test: { environment: 'vue', globals: true, environmentOptions: ${options} } }`,
      'a.test.js': `test('applies', () => expect(document.body.firstChild.id).toBe('root'))`,
      'b.test.js': `${docblock({ strikt: true })} test('misspelt', () => {})`,
    }).run(runner, ['--maxWorkers=1'])

    expect(tests, output).toEqual({ applies: { status: 'passed', failure: '' } })
    expect(output).toContain('unknown option "strikt". Did you mean "strict"?')
  })
})
