// msw's Node server does not load in a browser.
import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { twice } from '../support/runner'

describe('msw', () => {
  const server = setupServer(
    http.post('/api/echo', async ({ request }) => HttpResponse.json({ got: await request.json() })),
  )
  beforeAll(() => server.listen({ onUnhandledRequest: 'error' }))
  afterAll(() => server.close())

  twice('intercepts a fetch', async () => {
    const response = await fetch('/api/echo', {
      method: 'POST',
      body: '[1]',
      signal: new AbortController().signal,
    })
    expect(await response.json()).toStrictEqual({ got: [1] })
  })
})
