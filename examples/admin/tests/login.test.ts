import userEvent from '@testing-library/user-event'
import { screen } from '@testing-library/vue'
import { mountApp, settle } from 'vitest-environment-vue'
import App from '../src/App.vue'
import { router } from '../src/router'
import { admin } from './server'

async function signIn(email: string, password: string) {
  await userEvent.type(screen.getByLabelText('Email'), email)
  await userEvent.type(screen.getByLabelText('Password'), `${password}{Enter}`)
  await settle()
}

test('signs in and opens the home page', async () => {
  const app = await mountApp(App, { router, url: '/login' })

  await signIn(admin.email, 'open sesame')

  expect(app).toHaveRequested('POST /api/session', { body: { email: admin.email, password: 'open sesame' } })
  expect(screen.getByRole('heading')).toHaveTextContent('Hello, Ada')
})

test('asks a guest to sign in, and then opens the page that was wanted', async () => {
  const app = await mountApp(App, { router, url: '/users?page=2' })
  expect(app).toHaveRedirected('/users', { name: 'login' })

  await signIn(admin.email, 'open sesame')

  expect(app).toHaveNavigatedTo({ path: '/users?page=2', replace: true })
})

test('refuses a wrong password', async () => {
  const app = await mountApp(App, { router, url: '/login' })

  await signIn(admin.email, 'guess')

  expect(screen.getByRole('alert')).toHaveTextContent('Wrong email or password')
  expect(app).toHaveNavigatedTimes(0)
})

test('does not send an empty form', async () => {
  const app = await mountApp(App, { router, url: '/login' })

  await userEvent.click(screen.getByRole('button', { name: 'Sign in' }))
  await settle()

  expect(screen.getAllByText('Fill in this field')).toHaveLength(2)
  expect(app).not.toHaveRequested()
})

test('switches to German', async () => {
  await mountApp(App, { router, url: '/login' })

  await userEvent.click(screen.getByRole('button', { name: 'Deutsch' }))
  await settle()

  expect(screen.getByRole('heading')).toHaveTextContent('Anmelden')
})
