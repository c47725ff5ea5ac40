import { expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { runners } from './scenarios'

test.each(runners)('a linked install under %s, in a project with no router and no store', async (runner) => {
  const { output, tests } = await createProject(
    {
      'vitest.config.mjs': `export default { test: { environment: 'vue', globals: true } }`,
      'a.test.js': `import { mount } from '@vue/test-utils'
        import { flushNavigation, mockRouter, mockStore } from 'vitest-environment-vue'
        test.each([1, 2])('works', async () => {
          expect(document.body.textContent).toBe('')
          const wrapper = mount({ template: '<p @click="$emit(\\'ping\\')">hi</p>' })
          await wrapper.trigger('click')
          await flushNavigation()
          expect(wrapper).toHaveEmitted('ping')
          expect(wrapper).not.toHaveWarned()
        })
        test('router', () => void mockRouter())
        test('store', () => void mockStore())`,
    },
    { linked: ['vue', '@vue/test-utils', 'vitest-environment-vue', runner] },
  ).run(runner)

  expect(tests.works ?? output).toEqual({ status: 'passed', failure: '' })
  expect(tests.router.failure).toContain(
    'mockRouter() needs vue-router, which is not installed.\nInstall it: npm install vue-router',
  )
  expect(tests.store.failure).toContain('mockStore() needs vuex')
})
