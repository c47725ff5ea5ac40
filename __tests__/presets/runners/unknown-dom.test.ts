import { expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { prelude } from './scenarios'

const withEnvironment = (change) => ({
  'dom.mjs': `const entry = (name) => import('vitest/' + name)
    const { builtinEnvironments } = await entry('runtime').catch(() => entry('environments'))
    const { jsdom } = builtinEnvironments
    export default { ...jsdom, name: 'changed', async setup(global, options) {
      const result = await jsdom.setup(global, options)
      ${change}
      return result
    } }`,
  'vitest.config.mjs': `export default { server: { fs: { allow: ['../..'] } }, test: { environment: './dom.mjs', globals: true, setupFiles: ['vitest-environment-vue/setup'] } }`,
  'a.test.js': `${prelude}
    test('navigates', async () => {
      const wrapper = mount({ template: '<RouterLink to="/next" />' })
      await wrapper.trigger('click')
      expect(wrapper).toHaveNavigatedTo('/next')
    })
    test('is clean', () => expectClean())
    test('cannot know', () => expect(window).not.toHaveNavigatedTo('/next'))`,
})

test('on a jsdom whose private parts have other names, only what needs them fails, and it says why', async () => {
  const { tests, output } = await createProject(
    withEnvironment(`const { getOwnPropertySymbols } = Object
      Object.getOwnPropertySymbols = (object) => getOwnPropertySymbols(object).filter((key) => key.description !== 'impl')
      global.document.hasFocus = () => true`),
  ).run('vitest')

  expect([tests.navigates?.status, tests['is clean']?.status], output).toEqual(['passed', 'passed'])
  expect(tests['cannot know'].failure).toMatch(
    /vitest-environment-vue cannot see page loads in this DOM[^]*Use a version/,
  )
})

test('an error in our own set-up names the package and a remedy', async () => {
  const { code, output } = await createProject(
    withEnvironment(`global.document.createElement = () => { throw new Error('no elements') }`),
  ).run('vitest')

  expect(code).toBe(1)
  expect(output).toMatch(
    /no elements\s+This came from vitest-environment-vue, while it was setting up the page.\s+Check/,
  )
})
