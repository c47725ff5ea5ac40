import { expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { runners } from './scenarios'

test.each(runners)(
  'under %s, a module with the test file’s name is not taken for the test',
  async (runner) => {
    const { code, output } = await createProject({
      'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue' }`,
      'vitest.config.mjs': `export default { test: { environment: 'vue', globals: true, include: ['__tests__/*.js'] } }`,
      'checkout.js': `export function finish(router) { router.push('/thanks'); router.push('/cart') }`,
      '__tests__/checkout.js': `import { mockRouter } from 'vitest-environment-vue'
      import { finish } from '../checkout.js'
      test('the second push supersedes the first', () => {
        const router = mockRouter()
        finish(router)
        expect(router).toHaveNavigatedTimes(1)
      })`,
    }).run(runner)

    expect(code, output).toBe(0)
  },
)
