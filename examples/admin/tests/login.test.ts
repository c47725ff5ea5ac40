import userEvent from '@testing-library/user-event'
import { render, screen } from '@testing-library/vue'
import { injectRouter, settle } from 'vitest-environment-vue'
import App from '../src/App.vue'
import { router } from '../src/router'
import { admin } from './server'

injectRouter(router, { initialLocation: '/login' })

async function signIn(email: string, password: string) {
  await userEvent.type(screen.getByLabelText('Email'), email)
  await userEvent.type(screen.getByLabelText('Password'), `${password}{Enter}`)
  await settle()
}

test('signs in and opens the home page', async () => {
  const view = render(App)
  await settle()

  await signIn(admin.email, 'open sesame')

  expect(view).toHaveDispatched('session/signIn', { email: admin.email, password: 'open sesame' })
  expect(screen.getByRole('heading')).toHaveTextContent('Hello, Ada')
})

test('asks a guest to sign in, and then opens the page that was wanted', async () => {
  const view = render(App)
  await router.push('/users?page=2')
  await settle()
  expect(view).toHaveRedirected('/users', { name: 'login' })

  await signIn(admin.email, 'open sesame')

  expect(view).toBeAtRoute('/users?page=2')
})

test('refuses a wrong password', async () => {
  const view = render(App)
  await settle()

  await signIn(admin.email, 'guess')

  expect(screen.getByRole('alert')).toHaveTextContent('Wrong email or password')
  expect(view).toHaveNavigatedTimes(0)
})

test('does not send an empty form', async () => {
  const view = render(App)

  await userEvent.click(screen.getByRole('button', { name: 'Sign in' }))
  await settle()

  expect(screen.getAllByText('Fill in this field')).toHaveLength(2)
  expect(view).not.toHaveDispatched('session/signIn')
})

test('switches to German', async () => {
  render(App)

  await userEvent.click(screen.getByRole('button', { name: 'Deutsch' }))
  await settle()

  expect(screen.getByRole('heading')).toHaveTextContent('Anmelden')
})

test('starts in the language that was chosen before', async () => {
  localStorage.setItem('language', 'de')

  render(App)
  await settle()

  expect(screen.getByRole('heading')).toHaveTextContent('Anmelden')
})
