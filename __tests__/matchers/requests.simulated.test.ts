// A browser can start neither a server nor msw's one for Node.
import { createServer } from 'node:http'
import axios from 'axios'
import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { settle } from 'vitest-environment-vue'
import { requestCases } from '../support/request-cases'
import { twice, wait } from '../support/runner'

describe('with msw', () => {
  const server = setupServer(
    http.post(
      '*/api/echo',
      async ({ request }) => new HttpResponse(await request.arrayBuffer(), { status: 201 }),
    ),
  )
  beforeAll(() => server.listen())
  afterAll(() => server.close())

  requestCases(() => '/api/echo', 201)

  test('a stub that takes its place is not taken for msw', async () => {
    const msws = globalThis.fetch
    globalThis.fetch = async () => new Response()
    try {
      await fetch('/api/echo')
      expect(() => expect(window).not.toHaveRequested()).toThrow('not a spy')
    } finally {
      globalThis.fetch = msws
    }
  })

  test('axios', async () => {
    await axios.post('/api/echo', { id: 7 }, { adapter: 'xhr', params: { a: [1] } })
    expect(window).toHaveRequested('POST /api/echo', { body: { id: 7 }, query: { 'a[]': 1 }, status: 201 })
  })

  test.each([10, 2_000_000])('a body of %i bytes arrives whole', async (size) => {
    const response = await fetch(new Request('/api/echo', { method: 'POST', body: 'a'.repeat(size) }))
    expect((await response.text()).length).toBe(size)
  })

  describe('a request that an earlier test began', () => {
    let left
    afterAll(() => left)

    twice('is neither claimed nor denied', async () => {
      if (!left) return void (left = wait(150).then(() => fetch('/api/echo', { method: 'POST' })))
      await left
      expect(window).not.toHaveRequested('/other')
      expect(() => expect(window).not.toHaveRequested('/api/echo')).toThrow('work that an earlier test began')
    })
  })
})

twice('with msw that was started in the test', async () => {
  const server = setupServer(http.post('*/api', () => new HttpResponse()))
  server.listen()
  try {
    await fetch('/api', { method: 'POST', body: '[1]' })
    expect(window).toHaveRequestedTimes('/api', { body: [1], status: 200 }, 1)
  } finally {
    server.close()
  }
})

describe('with a server', () => {
  const server = createServer((request, response) => {
    const headers = {
      'access-control-allow-origin': '*',
      'access-control-allow-headers': 'content-type, x-tenant',
      connection: 'close',
    }
    request.resume().on('end', () => response.writeHead(200, headers).end())
  })
  beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)))
  afterAll(() => new Promise((resolve) => server.close(resolve)))
  const url = () => `http://127.0.0.1:${server.address().port}/api`

  requestCases(url, 200)

  test('a request that was aborted has no status', async () => {
    const controller = new AbortController()
    controller.abort()
    fetch(url(), { signal: controller.signal }).catch(() => {})
    await settle()
    expect(window).toHaveRequested(url())
    expect(window).not.toHaveRequested(url(), { status: 200 })
  })
})
