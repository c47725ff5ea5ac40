import { mount } from '@vue/test-utils'
import { injectRouter, injectStore, settle } from 'vitest-environment-vue'
import App from '../src/App.vue'
import { router } from '../src/router'
import { store } from '../src/store'

// The app's own singletons. Both are put back after each test.
injectRouter(router)
injectStore(store)

test('a guest signs in on the way to the account', async () => {
  const wrapper = mount(App)

  await wrapper.get('[href="/account"]').trigger('click')
  await settle()
  expect(wrapper).toHaveRedirected('/account', { name: 'login' })

  await wrapper.get('[name=name]').setValue('shopper')
  await wrapper.get('form button').trigger('click')
  await settle()
  expect(wrapper).toBeAtRoute('/account')
  expect(wrapper.get('h1').text()).toBe('Hello, shopper')
})

test('the next test starts signed out, on the first page', () => {
  const wrapper = mount(App)

  expect(wrapper).toBeAtRoute('/')
  expect(store.state.user).toBe('')
})
