import { screen } from '@testing-library/vue'
import { mockPinia, mountApp, settle } from 'vitest-environment-vue'
import App from '../src/App.vue'
import { router } from '../src/router'
import { member, sessionOf } from './server'

test('sends a member who opens the users to the home page', async () => {
  mockPinia({ state: { session: sessionOf(member) } })

  const app = await mountApp(App, { router, url: '/users' })
  await settle()

  expect(app).toHaveRedirected({ name: 'users' }, { name: 'home' })
  expect(app).not.toHaveRequested('/api/users')
  expect(app).toHaveRequested('POST /api/audit', { body: { event: 'refused', path: '/users' } })
})

test('starts in the language that was chosen before', async () => {
  localStorage.setItem('language', 'de')

  await mountApp(App, { router, url: '/login' })
  await settle()

  expect(screen.getByRole('heading')).toHaveTextContent('Anmelden')
})
