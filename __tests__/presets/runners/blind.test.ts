import { describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { runners } from './scenarios'

const mounts = `import { createApp } from 'vue'
  test('mounts', () => expect(createApp({ render: () => null }).mount(document.createElement('div'))).toBeTruthy())`

async function failureOf(runner, files, env) {
  const { code, output } = await createProject({ 'a.test.js': mounts, ...files }).run(runner, [], env)
  expect(code, output).toBe(1)
  return output
}

describe.each(runners)('under %s', (runner) => {
  test('Vue’s production build fails the run', async () => {
    expect(await failureOf(runner, {}, { NODE_ENV: 'production' })).toContain(
      "cannot see apps in Vue's production build",
    )
  })

  test('a Test Utils too old to observe fails the run', async () => {
    const output = await failureOf(runner, {
      'node_modules/@vue/test-utils/package.json':
        '{ "name": "@vue/test-utils", "version": "2.4.1", "main": "index.js" }',
      'node_modules/@vue/test-utils/index.js':
        'exports.config = { plugins: { VueWrapper: {}, DOMWrapper: {} }, global: {} }',
    })
    expect(output).toMatch(/cannot see apps mounted by @vue\/test-utils 2\.4\.1\.\s+Upgrade to 2\.4\.6/)
  })

  test('our functions name the remedy outside the environment, where the matchers alone work', async () => {
    const { output, tests } = await createProject({
      'jest.config.cjs': `module.exports = { testEnvironment: 'jsdom', transform: {}, testEnvironmentOptions: { customExportConditions: ['node'] } }`,
      'vitest.config.mjs': `export default { test: { environment: 'jsdom', globals: true } }`,
      'a.test.js': `const load = ${runner === 'jest' ? 'require' : '(name) => import(name)'}
        test('outside', async () => (await load('vitest-environment-vue')).mockRouter())
        test('alone', async () => {
          const before = Reflect.ownKeys(globalThis).length
          expect.extend((await load('vitest-environment-vue/matchers')).matchers)
          expect(Reflect.ownKeys(globalThis)).toHaveLength(before)
          const wrapper = (await load('@vue/test-utils')).mount({ emits: ['a', 'b'], template: '<p />' })
          wrapper.vm.$emit('a', 1)
          wrapper.vm.$emit('b')
          await wrapper.trigger('click')
          expect(wrapper).toHaveLastEmitted('a', 1)
          expect(wrapper).not.toHaveEmitted('a', 2)
          expect(() => expect(wrapper).toHaveEmitted('click')).toThrow('may be a DOM event that only bubbled')
          expect(() => expect(wrapper).toHaveEmittedInOrder(['a', 'b'])).toThrow('does not keep the order')
          expect(() => expect(wrapper.vm).toHaveEmitted('a')).toThrow('Pass its wrapper')
          expect(() => expect(wrapper).not.toHaveWarned()).toThrow('only in the Vue test environment')
        })`,
    }).run(runner)
    expect(tests.outside?.failure, output).toMatch(
      /mockRouter\(\) was called outside the Vue test environment\.\s+Set `preset/,
    )
    expect(tests.alone).toEqual({ status: 'passed', failure: '' })
  })
})

test('a Jest whose state we cannot find fails the run', async () => {
  const output = await failureOf('jest', {
    'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue', setupFiles: ['./hide.js'] }`,
    'hide.js': `const list = Object.getOwnPropertySymbols
      Object.getOwnPropertySymbols = (owner) => list(owner).filter((key) => key.description !== 'JEST_STATE_SYMBOL')`,
  })
  expect(output).toMatch(/cannot hook into this test runner \(jest \d/)
})

test('a Vitest that does not take our setup file fails the first mount, and names ./setup', async () => {
  const output = await failureOf('vitest', {
    'vitest.config.mjs': `export default { test: { environment: './deaf.js', globals: true } }`,
    'deaf.js': `import ours from 'vitest-environment-vue'
      export default { name: 'deaf', viteEnvironment: 'client', transformMode: ours.transformMode, async setup(global, options) {
        const environment = await ours.setup(global, options)
        if (global.__vitest_worker__) global.__vitest_worker__.config.setupFiles = []
        return environment
      } }`,
  })
  expect(output).toMatch(
    /could not hook into this version of Vitest.*\s+Add `setupFiles: \['vitest-environment-vue\/setup'\]`/,
  )
})
