import './note-process'
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import { flushNavigation, injectRouter } from 'vitest-environment-vue'
import App from '@/App.vue'
import CounterButton from '@/components/CounterButton.vue'
import router from '@/router'

test('a component gets a router without any set-up', async () => {
  const wrapper = mount(CounterButton)

  await wrapper.trigger('click')
  expect(wrapper).not.toHaveNavigatedTo({ name: 'about' })
  await wrapper.trigger('click')

  expect(wrapper).toHaveNavigatedTo({ name: 'about' })
})

test.each([1, 2])("the app's own router starts at home and loads a lazy view (%i)", async () => {
  injectRouter(router)
  const wrapper = mount(App)
  expect(wrapper).toBeAtRoute('/')

  await wrapper.get('[href="/about"]').trigger('click')
  await flushNavigation()

  expect(wrapper).toBeAtRoute({ name: 'about' })
  expect(wrapper.find('.about').exists()).toBe(true)
  expect(location.pathname).toBe('/about')
})
