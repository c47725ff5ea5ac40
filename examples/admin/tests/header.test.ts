import { mount } from '@vue/test-utils'
import { injectRouter, mockPinia, settle } from 'vitest-environment-vue'
import type { User } from '../src/api'
import App from '../src/App.vue'
import { router } from '../src/router'
import { admin, member } from './server'

injectRouter(router, { initialLocation: '/' })

async function openAs(user: User) {
  mockPinia({ state: { session: { user, expiresAt: Date.now() + 600_000 } } })
  const wrapper = mount(App)
  await settle()
  return wrapper
}

test('takes an admin to the users', async () => {
  const wrapper = await openAs(admin)

  await wrapper.get('header [href="/users"]').trigger('click')
  await settle()

  expect(wrapper).toHaveNavigatedTo({ name: 'users' })
  expect(wrapper.get('h1').text()).toBe('Users')
})

test('keeps a member away from the users', async () => {
  const wrapper = await openAs(member)

  await wrapper.get('header [href="/users"]').trigger('click')
  await settle()

  expect(wrapper).not.toHaveNavigatedTo({ name: 'users' })
  expect(wrapper.get('h1').text()).toBe('Hello, Ben')
})

test('signs out', async () => {
  const wrapper = await openAs(admin)

  await wrapper.get('header > button').trigger('click')
  await settle()

  expect(wrapper).toHaveDispatched('session/signOut')
  expect(wrapper.find('header').exists()).toBe(false)
})
