import { mockPinia, mountApp, settle } from 'vitest-environment-vue'
import App from '../src/App.vue'
import { router } from '../src/router'
import { admin, member, sessionOf } from './server'

test('takes an admin to the users', async () => {
  mockPinia({ state: { session: sessionOf(admin) } })
  const app = await mountApp(App, { router })

  await app.get('header [href="/users"]').trigger('click')
  await settle()

  expect(app).toHaveNavigatedTo({ name: 'users', replace: false })
  expect(app.get('h1').text()).toBe('Users')
})

test('keeps a member away from the users', async () => {
  mockPinia({ state: { session: sessionOf(member) } })
  const app = await mountApp(App, { router })

  await app.get('header [href="/users"]').trigger('click')
  await settle()

  expect(app).not.toHaveNavigatedTo({ name: 'users' })
  expect(app.get('h1').text()).toBe('Hello, Ben')
})

test('signs out', async () => {
  mockPinia({ state: { session: sessionOf(admin) } })
  const app = await mountApp(App, { router })
  await settle()

  await app.get('header > button').trigger('click')
  await settle()

  expect(app).toHaveDispatched('session/signOut')
  expect(app.find('header').exists()).toBe(false)
})
