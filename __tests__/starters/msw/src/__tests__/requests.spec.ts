import './note-process'
import { createServer } from 'node:http'
import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { afterAll, beforeAll, expect, test } from 'vitest'

// The newest msw, under `strict`. With `--mode=refused`, the last test runs too, and must fail for its real request.
const mocks = setupServer(http.get('/api/user', () => HttpResponse.text('Ada')))
beforeAll(() => mocks.listen())
afterAll(() => mocks.close())

test('msw answers fetch', async () => {
  expect(await (await fetch(new URL('/api/user', location.href))).text()).toBe('Ada')
})

test('msw answers XMLHttpRequest', async () => {
  const request = new XMLHttpRequest()
  request.open('GET', '/api/user')
  request.send()
  await new Promise((resolve) => request.addEventListener('loadend', resolve))
  expect(request.responseText).toBe('Ada')
})

test.runIf(import.meta.env.MODE === 'refused')('what msw passes on is not sent', async () => {
  const server = createServer((_, response) => response.end('real'))
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address() as { port: number }
  await expect(fetch(`http://127.0.0.1:${port}/real`).finally(() => server.close())).rejects.toThrow()
})
