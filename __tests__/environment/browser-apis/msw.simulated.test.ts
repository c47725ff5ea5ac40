// Only on our stand-ins: msw's server wraps Node's fetch, and a browser uses its service worker.
import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { suite } from './page'

suite('msw', () => {
  const server = setupServer(
    http.post('/echo', async ({ request }) => new HttpResponse((await request.formData()).get('upload'))),
    http.get('/down', () => HttpResponse.error()),
  )
  beforeAll(() => server.listen({ onUnhandledRequest: 'error' }))
  afterAll(() => server.close())

  test("takes and gives the DOM's files", async () => {
    const body = new FormData()
    body.append('upload', new File(['a,b'], 'list.csv'))
    const request = new Request('/echo', { method: 'POST', body })
    expect((await request.clone().formData()).get('upload')).toBeInstanceOf(File)
    const blob = await (await fetch(request)).blob()
    expect([blob instanceof Blob, await blob.text()]).toEqual([true, 'a,b'])
  })

  test('fails a fetch with a network error', async () => {
    await expect(fetch('/down')).rejects.toBeInstanceOf(TypeError)
  })
})
