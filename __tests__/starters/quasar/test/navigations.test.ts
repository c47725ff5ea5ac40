import './note-process'
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import { flushNavigation, mockRouter } from 'vitest-environment-vue'
import App from '@/App.vue'
import routes from '@/router/routes'

test.each([1, 2])("a button leads from one of the app's pages to the other (%i)", async () => {
  const router = mockRouter({ routes })
  await router.push('/second')
  const wrapper = mount(App)

  await wrapper.get('.q-page .q-btn').trigger('click')
  await flushNavigation()

  expect(wrapper).toBeAtRoute('/')
  expect(wrapper.find('.q-page [href="/second"]').exists()).toBe(true)
})
