import userEvent from '@testing-library/user-event'
import { screen, within } from '@testing-library/vue'
import { mockPinia, mountApp, settle } from 'vitest-environment-vue'
import App from '../src/App.vue'
import { router } from '../src/router'
import { admin, member, sessionOf } from './server'

const rowOf = (name: string) => screen.getByText(name, { selector: 'td *' }).closest('tr')!
const dialog = () => screen.getByRole('dialog')

async function press(label: string, container = document.body) {
  await userEvent.click(within(container).getByText(label, { selector: 'button *' }))
  await settle()
}

async function fillIn(label: string, text: string) {
  await userEvent.clear(screen.getByLabelText(label))
  await userEvent.paste(text)
}

beforeEach(async () => {
  mockPinia({ state: { session: sessionOf(admin) } })
  await mountApp(App, { router, url: '/users' })
  await settle()
})

test('creates a user', async () => {
  await press('New user')
  await fillIn('Name', 'Hana')
  await fillIn('Email', 'hana@admin.test')
  await userEvent.click(screen.getByLabelText('Admin'))
  await press('Save')

  const body = { name: 'Hana', email: 'hana@admin.test', role: 'admin' }
  expect(window).toHaveRequested('POST /api/users', { body, status: 201 })
  expect(screen.getByRole('alert')).toHaveTextContent('Hana was saved')
  expect(rowOf('Hana')).toHaveTextContent('Admin')
})

test('edits a user', async () => {
  await press('Edit', rowOf('Ben'))
  expect(screen.getByLabelText('Email')).toHaveValue(member.email)

  await fillIn('Name', 'Benno')
  await press('Save')

  expect(rowOf('Benno')).toHaveTextContent(member.email)
  expect(screen.queryByRole('dialog')).toBeNull()
})

test('says which fields are wrong', async () => {
  await press('New user')
  await fillIn('Email', 'hana')
  await press('Save')

  expect(dialog()).toHaveTextContent('Fill in this field')
  expect(dialog()).toHaveTextContent('Enter a valid email address')
})

test('says when an email address is taken', async () => {
  await press('New user')
  await fillIn('Name', 'Benno')
  await fillIn('Email', member.email)
  await press('Save')

  expect(dialog()).toHaveTextContent('This email address is taken')
})

test('asks before it deletes a user', async () => {
  await press('Delete', rowOf('Ben'))
  expect(dialog()).toHaveTextContent('Delete Ben?')

  await press('Delete', dialog())

  expect(window).toHaveRequestedInOrder([['DELETE /api/users/2', { status: 204 }], 'GET /api/users'])
  expect(screen.getByRole('alert')).toHaveTextContent('Ben was deleted')
  expect(screen.queryByText(member.email)).toBeNull()
})

test('keeps the user if the question is cancelled', async () => {
  await press('Delete', rowOf('Ben'))

  await press('Cancel', dialog())

  expect(window).not.toHaveRequested(/^DELETE/)
  expect(rowOf('Ben')).toBeVisible()
})
