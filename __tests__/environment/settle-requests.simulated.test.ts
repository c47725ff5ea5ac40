// msw's Node server does not load in a browser.
import { mount } from '@vue/test-utils'
import axios from 'axios'
import { delay, http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { mockRouter, settle } from 'vitest-environment-vue'
import { h, Suspense } from 'vue'
import { fakeClockBesideMsw } from '../support/fake-clock'
import { twice, wait } from '../support/runner'

const url = (ms) => `${location.origin}/answer?ms=${ms}`
const server = setupServer(
  http.get('*/answer', async ({ request }) => {
    await delay(Number(request.url.split('=')[1]) || 'infinite')
    return HttpResponse.text('answer')
  }),
)
const clients = {
  fetch: (address, signal) => fetch(address, { signal }).then((response) => response.text()),
  axios: (address, signal) => axios.get(address, { adapter: 'xhr', signal }).then(({ data }) => data),
}

/** The result holds what has come of the request. */
function send(client, ms, signal) {
  const result = { text: 'pending' }
  clients[client](url(ms), signal).then(
    (text) => (result.text = text),
    () => (result.text = 'failed'),
  )
  return result
}

describe('with msw', () => {
  beforeAll(() => server.listen())
  afterAll(() => server.close())

  describe.each([
    ['real', 'fetch'],
    ['real', 'axios'],
    ['fake', 'fetch'],
    ['fake', 'axios'],
  ])('on a %s clock, with %s', (clock, client) => {
    beforeEach(() => void (clock === 'fake' && fakeClockBesideMsw()))

    test('settle waits for an answer that is delayed beyond `timers`', async () => {
      const result = send(client, 150)
      await settle({ timeout: 20_000 })
      expect(result.text).toBe('answer')
    })

    test.each([30, 150])('a time limit of %i ms ends a request that has no answer', async (ms) => {
      const controller = new AbortController()
      setTimeout(() => controller.abort(), ms)
      const result = send(client, 'never', controller.signal)
      await settle({ timeout: 1500 })
      expect(result.text).toBe('failed')
    })

    test('the requests of a poll do not keep it going', async () => {
      const results = []
      let timer = setTimeout(function poll() {
        results.push(send(client, 5))
        timer = setTimeout(poll, 100)
      }, 100)
      await settle({ timers: 100, timeout: 20_000 }).finally(() => clearTimeout(timer))
      expect(results).toEqual([{ text: 'answer' }, { text: 'answer' }])
    })

    test('`AbortSignal.timeout` ends a request whose answer would come later', async () => {
      const result = send(client, 10_000, AbortSignal.timeout(150))
      await settle({ timeout: 20_000 })
      expect(result.text).toBe('failed')
    })

    test('`requests: false` shows the spinner, and a later settle the answer', async () => {
      const Page = {
        setup: () => clients[client](url(clock === 'fake' ? 50 : 500)).then((text) => () => text),
      }
      const wrapper = mount({
        render: () => h(Suspense, null, { default: h(Page), fallback: h('i', 'spinner') }),
      })
      await settle({ requests: false })
      expect(wrapper.text()).toBe('spinner')
      await settle({ timeout: 20_000 })
      expect(wrapper.text()).toBe('answer')
    })
  })

  describe('a request that an earlier test left open', () => {
    const controller = new AbortController()
    afterAll(() => controller.abort())

    twice('makes no settle reject', async () => {
      await expect(settle({ timeout: 10 })).resolves.toBeUndefined()
      send('fetch', 'never', controller.signal)
    })

    twice('does not keep `requests: false` from waiting for a navigation', async () => {
      const router = mockRouter()
      router.beforeEach(() => wait(150).then(() => true))
      void router.push('/slow')
      await settle({ requests: false, timeout: 20_000 })
      expect(router).toBeAtRoute('/slow')
      send('fetch', 'never', controller.signal)
    })

    twice('does not hold up a test on a fake clock', async () => {
      fakeClockBesideMsw()
      await expect(settle({ timers: 60_000 })).resolves.toBeUndefined()
      send('fetch', 'never', controller.signal)
    })
  })

  describe('a debounce that tests share', () => {
    let [timer, result] = []
    const save = () => (timer ??= setTimeout(() => ((timer = undefined), (result = send('fetch', 120))), 30))
    afterAll(() => settle())

    twice('is waited for, and so is the request that it sends', async () => {
      result = undefined
      save()
      await settle({ timers: 1000, timeout: 20_000 })
      expect(result).toEqual({ text: 'answer' })
      save()
    })
  })

  test('the time limit of a request that is over is not waited for', async () => {
    fakeClockBesideMsw()
    const result = send('fetch', 1, AbortSignal.timeout(60_000))
    await settle({ timers: 60_000 })
    expect(result.text).toBe('answer')
  })

  test('an XHR that is only opened is not waited for', async () => {
    new XMLHttpRequest().open('POST', url(1))
    await expect(settle({ timeout: 0 })).resolves.toBeUndefined()
  })
})

twice('settle waits for msw that was started in the test', async () => {
  server.listen()
  const result = send('fetch', 150)
  await settle({ timeout: 20_000 }).finally(() => server.close())
  expect(result.text).toBe('answer')
})
