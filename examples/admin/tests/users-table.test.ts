import type { VueWrapper } from '@vue/test-utils'
import { http, HttpResponse } from 'msw'
import { getPage, mockPinia, mountApp, settle } from 'vitest-environment-vue'
import { apiUrl } from '../src/api'
import App from '../src/App.vue'
import { router } from '../src/router'
import { admin, server, sessionOf } from './server'

const namesIn = (app: VueWrapper) => app.findAll('tbody td:first-child').map((cell) => cell.text())

mockPinia({ state: { session: sessionOf(admin) } })

test('shows five users on a page, and keeps the page in the URL', async () => {
  const app = await mountApp(App, { router, url: '/users' })
  await settle()
  expect(namesIn(app)).toEqual(['Ada', 'Ben', 'Cleo', 'Dan', 'Eva'])

  await app.get('[aria-label="Go to next page"]').trigger('click')
  await settle()

  expect(app).toHaveNavigatedTo({ query: { page: 2 } })
  expect(namesIn(app)).toEqual(['Finn', 'Gus'])
})

test('starts a search on the first page', async () => {
  const app = await mountApp(App, { router, url: '/users?page=2' })
  await settle()

  await app.get('[type="search"]').setValue('da')
  await settle({ timers: 300 })

  expect(app).toBeAtRoute('/users?page=1')
  expect(app).toHaveLastRequested('GET /api/users', { query: { search: 'da', page: 1, size: 5 } })
  expect(namesIn(app)).toEqual(['Ada', 'Dan'])
})

test('says when the users cannot be loaded', async () => {
  server.use(http.get(`${apiUrl}/users`, () => new HttpResponse(null, { status: 500 })))

  await mountApp(App, { router, url: '/users' })
  await settle()

  expect(getPage().get('[role="alert"]').text()).toBe('The users could not be loaded')
})
