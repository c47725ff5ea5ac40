import { mount, type VueWrapper } from '@vue/test-utils'
import { http, HttpResponse } from 'msw'
import { mockRouter, settle } from 'vitest-environment-vue'
import { apiUrl } from '../src/api'
import UsersPage from '../src/pages/UsersPage.vue'
import { server } from './server'

const namesIn = (wrapper: VueWrapper) => wrapper.findAll('tbody td:first-child').map((cell) => cell.text())

test('shows five users on a page, and keeps the page in the URL', async () => {
  const wrapper = mount(UsersPage)
  await settle()
  expect(namesIn(wrapper)).toEqual(['Ada', 'Ben', 'Cleo', 'Dan', 'Eva'])

  await wrapper.get('[aria-label="Go to next page"]').trigger('click')
  await settle()

  expect(wrapper).toHaveNavigatedTo({ query: { page: 2 } })
  expect(namesIn(wrapper)).toEqual(['Finn', 'Gus'])
})

test('starts a search on the first page', async () => {
  mockRouter({ initialLocation: '/users?page=2' })
  const wrapper = mount(UsersPage)
  await settle()

  await wrapper.get('[type="search"]').setValue('da')
  await settle({ timers: 300 })

  expect(wrapper).toBeAtRoute('/users?page=1')
  expect(namesIn(wrapper)).toEqual(['Ada', 'Dan'])
})

test('says when the users cannot be loaded', async () => {
  server.use(http.get(`${apiUrl}/users`, () => new HttpResponse(null, { status: 500 })))

  const wrapper = mount(UsersPage)
  await settle()

  expect(wrapper.get('[role="alert"]').text()).toBe('The users could not be loaded')
})
