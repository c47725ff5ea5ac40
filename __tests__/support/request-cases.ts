import { settle } from 'vitest-environment-vue'
import { failureOf, runner } from './runner'

// Node's fetch throws as msw 3 closes a connection whose large answer nobody has read.
const read = (response) => response.text()
const clients = {
  fetch: (url, init) => fetch(url, { method: 'POST', ...init }).then(read),
  Request: (url, init) => fetch(new Request(url, { method: 'POST', ...init })).then(read),
  XHR: (url, { headers = {}, body } = {}) =>
    new Promise((resolve) => {
      const xhr = new XMLHttpRequest()
      xhr.open('POST', url)
      for (const header of Object.entries(headers)) xhr.setRequestHeader(...header)
      xhr.addEventListener('loadend', resolve)
      xhr.send(body)
    }),
}

/** Tests of what is recorded of real requests. Someone must answer a POST to `urlOf()` with `status`. */
export function requestCases(urlOf, status) {
  describe.each(Object.entries(clients))('by %s', (_, send) => {
    test('JSON, headers, the query and the status', async () => {
      const headers = { 'Content-Type': 'application/json', 'X-Tenant': '7' }
      const sent = send(`${urlOf()}?page=2`, { headers, body: '{"name":"Äda","tags":[1]}' })
      expect(() => expect(window).not.toHaveRequested(urlOf(), { status })).toThrow('is not known yet')
      await sent
      await settle()

      const details = {
        query: { page: 2 },
        headers: { 'x-TENANT': 7, 'x-no': null },
        body: { name: 'Äda', tags: [1] },
        status,
      }
      expect(window).toHaveRequestedTimes(`POST ${urlOf()}`, details, 1)
      expect(window).toHaveRequested(urlOf(), { body: expect.stringContaining('"Äda"') })
      for (const wrong of [
        { body: { name: 'Äda' } },
        { body: null },
        { status: 418 },
        { headers: { 'x-tenant': '8' } },
      ])
        expect(window).not.toHaveRequested(urlOf(), wrong)
      expect(failureOf(() => expect(window).not.toHaveRequested())).toMatch(
        /\?page=2 → \d+ +request-cases\.ts:\d+/,
      )
    })

    test('forms, as they were when they were sent', async () => {
      const form = new FormData()
      for (const tag of ['a', 'b']) form.append('tag', tag)
      const params = new URLSearchParams({ age: '7', name: 'A b' })
      await Promise.all([send(urlOf(), { body: form }), send(urlOf(), { body: params }), send(urlOf())])
      for (const body of [form, params]) body.append('late', '1')
      await settle()

      expect(window).toHaveNthRequested(1, urlOf(), {
        body: { tag: ['a', 'b'] },
        headers: { 'content-type': /^multipart/ },
      })
      expect(window).toHaveNthRequested(2, urlOf(), { body: { age: 7, name: 'A b' } })
      expect(window).toHaveNthRequested(3, urlOf(), { body: null })
    })

    test('bytes are copied, unless there are too many', async () => {
      const bytes = new Uint8Array([1, 2, 3])
      await send(urlOf(), { body: bytes })
      bytes.fill(0)
      await settle()
      expect(window).toHaveRequested(urlOf(), { body: new Uint8Array([1, 2, 3]) })

      await send(urlOf(), { body: new Uint8Array(1_100_000) })
      await settle()
      expect(window).toHaveLastRequested(urlOf(), { status })
      expect(() => expect(window).not.toHaveLastRequested(urlOf(), { body: bytes })).toThrow('too large')
    })
  })

  test('a file in a form', async () => {
    const [form, file] = [new FormData(), new File(['abc'], 'a.txt', { type: 'text/plain' })]
    form.append('file', file)
    await clients.fetch(urlOf(), { body: form })
    expect(window).toHaveRequested(urlOf(), { body: { file: expect.objectContaining({ name: 'a.txt' }) } })
    expect(window).not.toHaveRequested(urlOf(), { body: { file: new File(['abc'], 'b.txt') } })
  })

  test('a spy that calls through counts each request once, and in order', async () => {
    await clients.XHR(`${urlOf()}?n=1`)
    runner.spyOn(globalThis, 'fetch').mockResolvedValueOnce(new Response(null, { status: 418 }))
    for (const n of [2, 3]) await clients.fetch(`${urlOf()}?n=${n}`)
    expect(window).toHaveRequestedTimes(3)
    expect(window).toHaveRequestedInOrder([/n=1/, [/n=2/, { status: 418 }], [/n=3/, { status }]])
  })
}
