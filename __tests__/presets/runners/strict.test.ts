import { createRequire } from 'node:module'
import { version } from 'vue'
import { prelude, underBothRunners, withOptions } from './scenarios'

const start = (options) =>
  `${withOptions(options)}${prelude} import { settle } from 'vitest-environment-vue';`
// Before 4.2.5, Vue Router tells no one of such an error, as the manual says.
const hasOldRouter = /^4\.[01]\./.test(createRequire(import.meta.url)('vue-router/package.json').version)
const link = (onClick) => `mount({ render: () => h('a', { onClick: ${onClick} }) })`

const errors = {
  files: {
    'errors.test.js': `${start({ failOnError: true })}
        const fail = (text) => () => { throw new Error(text) }
        test('sync', () => ${link("fail('at once')")}.trigger('click'))
        test('async', () => ${link("async () => fail('later')()")}.trigger('click'))
        test('listened', async () => {
          addEventListener('error', (event) => event.preventDefault())
          await ${link("fail('heard')")}.trigger('click')
        })
        test('root', () => createApp({ render: () => h('a', { onClick: fail('of the root') }) }).mount('#app').$el.click())
        test('unmounted', async () => {
          const wrapper = ${link("() => wait(5).then(fail('too late'))")}
          await wrapper.trigger('click')
          wrapper.unmount()
          await settle()
        })
        test('claimed', async () => {
          const wrapper = ${link("async () => fail('meant')()")}
          await wrapper.trigger('click')
          await settle()
          expect(wrapper).toHaveErrored('meant')
        })
        test('denied', async () => {
          const wrapper = ${link("fail('other')")}
          await wrapper.trigger('click')
          expect(wrapper).not.toHaveErrored('meant')
        })
        test('handled', () => mount({ render: () => h('a', { onClick: fail('') }) }, { global: { config: { errorHandler() {} } } }).trigger('click'))
        test('thrown by mount', () => expect(() => mount({ setup: fail('seen'), render: () => null })).toThrow('seen'))
        describe('an app that lasts', () => {
          let wrapper
          beforeAll(() => void (wrapper = ${link("fail('lasting')")}))
          test('causes it', () => wrapper.trigger('click'))
          test('is innocent', () => {})
        })`,
  },
  failures: {
    sync: [
      'at once',
      'failOnError: a component threw this error during the test',
      '2. error     Error: at once',
    ],
    async: ['later', 'toHaveErrored'],
    listened: ['heard'],
    // Vue 3.4 tells no one of a root's own errors, as the manual says.
    ...(version.startsWith('3.4') ? {} : { root: ['of the root'] }),
    unmounted: ['too late'],
    denied: ['other'],
    'causes it': ['lasting'],
  },
}

const navigations = {
  files: {
    'navigations.test.js': `${start({ strict: true })} import { createMemoryHistory, createRouter, RouterLink } from 'vue-router'; import { render } from 'vue'
        beforeEach(() => void ['warn', 'error'].map((name) => runner.spyOn(console, name).mockImplementation(() => {})))
        const Page = { render: () => null }, boom = () => { throw new Error('boom') }
        const routes = [{ path: '/', component: Page }, { path: '/guarded', component: Page, beforeEnter: boom }, { path: '/lazy', component: () => Promise.reject(new Error('chunk')) }, { path: '/fine', component: Page }]
        const follow = async (to) => { await mount(() => h(RouterLink, { to }, () => '')).trigger('click'); await settle() }
        const click = async (onClick, options) => { await mount({ render: () => h('a', { onClick }) }, options).trigger('click'); await settle() }
        let router; beforeEach(() => void (router = mockRouter({ routes })))
        test('a guard throws after a link', () => follow('/guarded'))
        test('a lazy route fails after a link', () => follow('/lazy'))
        test('an afterEach hook throws after a link', () => (router.afterEach(boom), follow('/fine')))
        test('a guard throws, and the app swallows it', () => click(() => router.push('/guarded').catch(() => {})))
        test('a guard throws, and the app swallows it later', () => click(async () => { await null; try { await router.push('/guarded') } catch {} }))
        test('a guard throws, and nothing awaits it', async () => { router.push('/guarded'); await settle() })
        test('a guard throws into a handler', () => click(() => router.push('/guarded')))
        test('a guard throws on the way back', async () => { await router.push('/fine'); router.beforeEach(boom); router.back(); await settle() })
        test('a guard of the own router of an app throws', async () => {
          const own = createRouter({ history: createMemoryHistory(), routes })
          await click(() => void own.push('/guarded').catch(() => {}), { global: { plugins: [own] } })
        })
        const auth = { async signOut() { await null; await router.push('/guarded') }, async swallow() { try { await router.push('/guarded') } catch (error) { return error.message } } }
        test('a guard throws, and a method that the test calls swallows it', () => auth.swallow())
        test('an afterEach hook throws on the way back', async () => { await router.push('/fine'); router.afterEach(boom); router.back(); await settle() })
        test('the test awaits the error through the app', async () => { mount(Page); await expect(auth.signOut()).rejects.toThrow() })
        test('the test catches the error through the app', async () => { try { await auth.signOut() } catch (error) { expect(error.message).toBe('boom') } expect.assertions(1) })
        test('render throws to the test', () => { expect(() => render(h({ render: () => h({ setup: boom, render: () => null }) }), document.createElement('div'))).toThrow('boom'); expect(console).toHaveWarned() })
        test('the test awaits the error', async () => { mount(Page); await expect(router.push('/guarded')).rejects.toThrow('boom') })
        test('the test awaits the error through a function', async () => { const go = async () => { await null; await router.push('/guarded') }; await expect(go()).rejects.toThrow('boom') })
        test('the test awaits the error of isReady', async () => { router.push('/guarded').catch(() => {}); await expect(router.isReady()).rejects.toThrow('boom') })
        test('flushNavigation gives the error', async () => { await follow('/guarded'); await expect(flushNavigation()).rejects.toThrow('boom') })
        test('onError takes the error', () => (router.onError(() => {}), follow('/guarded')))
        test('toHaveErrored claims the error', async () => { await click(() => void router.push('/lazy')); expect(router).toHaveErrored('chunk') })
        test('the test made the error', () => (router.setNextGuardReturn(new Error('mine')), follow('/fine')))
        test('a handler throws in a tree from render', () => {
          render(h({ render: () => h({ render: () => h('b', { onClick: boom }) }) }), document.body.appendChild(document.createElement('div')))
          document.querySelector('b').click()
        })`,
    'ids.test.js': `${start({})} import { defineStore } from 'pinia'; import { mockPinia } from 'vitest-environment-vue'
        const [useUser, useUsers] = ['user', 'users'].map((id) => defineStore(id, { state: () => ({ name: '' }), actions: { load() {} } }))
        test('a misspelt id of state', () => void (mockPinia({ state: { usre: { name: 'Bo' } } }), useUser()))
        test('a misspelt id of an action', () => void (mockPinia({ state: { user: {} }, stubActions: ['userStore/load'] }), useUser()))
        test('two ids that are alike', () => void (mockPinia({ state: { user: {}, users: {} }, stubActions: ['users/load'] }), useUser()))
        test('two ids that differ in a number', () => void (mockPinia({ state: { 'tab-1': {} } }), defineStore('tab-2', {})()))
        test('an id of a store that is not used', () => void (mockPinia({ state: { basket: {} } }), useUser()))
        describe('a mock for several tests', () => {
          mockPinia({ state: { users: {} } })
          test('uses the other store', () => void useUser())
          test('uses its store', () => void useUsers())
        })`,
  },
  failures: {
    ...Object.fromEntries(
      [
        'a guard throws after a link',
        'an afterEach hook throws after a link',
        'a guard throws, and the app swallows it',
        'a guard throws, and the app swallows it later',
        'a guard throws, and nothing awaits it',
        'a guard throws on the way back',
        'a guard throws, and a method that the test calls swallows it',
        ...(hasOldRouter ? [] : ['an afterEach hook throws on the way back']),
        'a guard of the own router of an app throws',
      ].map((title) => [title, /^Error: boom\n\nfailOnError: a navigation failed[^]*error +Error: boom/]),
    ),
    'a lazy route fails after a link': /^Error: chunk\n\nfailOnError: a navigation failed/,
    'a guard throws into a handler': /^Error: boom\n\nfailOnError: a component threw/,
    'a handler throws in a tree from render': /^Error: boom\n\nfailOnError: a component threw/,
    'a misspelt id of state': 'no store took the id "usre", while the store "user" was used',
    'a misspelt id of an action': 'no store took the id "userStore", while the store "user" was used',
  },
}

const server = `import { createServer } from 'node:http'; import axios from 'axios'; let base, hits = 0
  const server = createServer((request, response) => {
    hits++
    response.writeHead(request.url === '/missing' ? 404 : 200, { 'access-control-allow-origin': '*' }).write('sl')
    if (request.url !== '/hang') realTimeout(() => response.end('ow'), 150)
  })
  const realTimeout = setTimeout
  beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve((base = 'http://127.0.0.1:' + server.address().port)))))
  afterAll(() => new Promise((resolve) => (server.closeAllConnections(), server.close(resolve))))
  afterEach(() => void runner.useRealTimers())
  const clients = { fetch: (url) => fetch(url).then((response) => response.text()), axios: (url) => axios.get(url, { adapter: 'xhr' }).then(({ data }) => data) };`
// msw 3 answers below the client, so jsdom asks for a CORS header, and a refused `fetch` has Node's message.
const msw = `import { delay, http, HttpResponse } from 'msw'; import { setupServer } from 'msw/node'
  const mocks = setupServer(http.get('*/mocked', async () => (await delay(150), HttpResponse.text('mocked', { headers: { 'access-control-allow-origin': '*' } }))))
  beforeAll(() => mocks.listen({ onUnhandledRequest: 'bypass' }))
  afterAll(() => mocks.close());`

const requests = {
  files: {
    'allowed.test.js': `${start({})}${server}
        async function waitsForBody(get, clock) {
          if (clock === 'fake') runner.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
          let text
          get(base).then(() => get(base)).then((body) => (text = body))
          await settle({ timeout: 20000 })
          expect(text).toBe('slow')
        }
        test('settle waits for fetch', () => waitsForBody(clients.fetch))
        test('settle waits for axios', () => waitsForBody(clients.axios))
        test('settle waits for fetch on a fake clock', () => waitsForBody(clients.fetch, 'fake'))
        test('settle waits for axios on a fake clock', () => waitsForBody(clients.axios, 'fake'))
        test('timeline', async () => {
          await fetch(base + '/missing', { method: 'post', headers: { authorization: 'hush' } })
          await clients.axios(base + '/a?token=hush&page=2')
          await fetch(base.replace('//', '//ada:hush@')).catch(() => {})
          throw new Error('on purpose')
        })
        test('hangs', async () => {
          const stop = new AbortController()
          const response = await fetch(base + '/hang', { signal: stop.signal })
          response.text().catch(() => {})
          await settle({ timeout: 50 }).finally(() => stop.abort())
        })
        test('a stub wins, and is not waited for', async () => {
          const stub = runner.spyOn(globalThis, 'fetch').mockReturnValue(new Promise(() => {}))
          fetch('/a')
          await settle({ timeout: 0 })
          expect(fetch).toBe(stub)
          stub.mockRestore()
        })`,
    'refused.test.js': `${start({ network: 'fail' })}${server}${msw}
        afterEach(() => expect(hits).toBe(0))
        const isRefused = (get) => expect(get(base + '/real?apiKey=hush')).rejects.toThrow(/Failed to fetch|fetch failed|Network Error/)
        async function isAnswered(get) {
          let text
          get(base + '/mocked').then((body) => (text = body))
          await settle({ timeout: 20000 })
          expect(text).toBe('mocked')
        }
        test('refuses fetch', () => isRefused(clients.fetch))
        test('refuses axios', () => isRefused(clients.axios))
        test('settle waits for msw to answer fetch', () => isAnswered(clients.fetch))
        test('settle waits for msw to answer axios', () => isAnswered(clients.axios))
        test('a data URL is no request', async () => expect(await clients.fetch('data:,a')).toBe('a'))`,
    'sockets.test.js': `${start({ network: { allow: ['127.0.0.1/open', 'localhost:1'] } })}${server}
        test('an allowed path', async () => expect(await clients.fetch(base + '/open/1')).toBe('slow'))
        test('another path', () => clients.axios(base + '/opened').catch(() => {}))
        test('a socket', async () => {
          const [socket, heard, before] = [new WebSocket(base.replace('http', 'ws')), [], hits]
          socket.onerror = () => heard.push('error')
          socket.addEventListener('close', ({ code }) => heard.push(code))
          await settle()
          expect([heard, socket.readyState, hits]).toEqual([['error', 1006], WebSocket.CLOSED, before])
        })`,
  },
  failures: {
    timeline: [
      /1\. request +POST http:\S+\/missing → 404 +allowed\.test\.js:\d+/,
      /2\. request +GET \S+\?token=…&page=2 → 200/,
      /3\. request +GET \S+ → failed/,
      /^(?![^]*What happened[^]*hush)/,
    ],
    hangs: [/response body {2}GET http:\S+\/hang {2}allowed\.test\.js:\d+/],
    'refuses fetch': [
      /^Error: network: this test tried to make a real request, which was not sent:\n {2}GET \S+\/real\?apiKey=… {2}refused\.test\.js:\d+/,
      '→ not sent',
    ],
    'refuses axios': [/^Error: network: [^]*GET \S+\/real\?apiKey=…/],
    'another path': ['/opened'],
    'a socket': [/^Error: network: [^]*WebSocket ws:/],
  },
}

const strict = {
  files: {
    'strict.test.js': `${start({ strict: true, leaks: 'ignore' })}${server}
        test('warns', () => void mount({ template: '<Missing />' }))
        test('errs', () => ${link("() => { throw new Error('no') }")}.trigger('click'))
        test('misspells', () => expect(mount({ emits: ['save'], render: () => null })).not.toHaveEmitted('saev'))
        test('sends', () => fetch(base).catch(() => {}))
        test('leaks, where that is turned off', () => void setInterval(() => {}, 1000))`,
    'leaks.test.js': `${start({ strict: true })}
        test('leaks', () => void setInterval(() => {}, 1000))
        test('a web history is no leak', async () => void mockRouter({ history: (await import('vue-router')).createWebHistory() }))
        test('too early, and so leaks', () => (wait(80), expect(mount({ render: () => null })).toHaveEmitted()))
        test('settle is not awaited', () => void settle())
        test('settle leaks nothing', () => (wait(5), settle()))`,
  },
  failures: {
    warns: ['failOnWarn'],
    errs: ['failOnError'],
    misspells: ['saev'],
    sends: ['network:'],
    leaks: ['leaks:'],
    'too early, and so leaks': ['leaks:', 'Still pending when toHaveEmitted failed'],
    'settle is not awaited': [
      /settle\(\) was called without `await`, so nothing waited for it\. {2}leaks\.test\.js:6/,
    ],
  },
}

const saving = (before) =>
  `mount({ render() { return h('a', { onClick: async () => (await ${before}, this.$emit('saved', 1)) }) } })`
const silent = /^(?![^]*await settle)/
const forgottenAwait = {
  files: {
    'a.test.js': `${start({})}
        const click = (wrapper) => (wrapper.trigger('click'), wrapper); afterEach(() => void runner.useRealTimers())
        test('promise', () => expect(click(${saving('null')})).toHaveEmitted('saved', 1))
        test('timer', () => expect(click(${saving('wait(80)')})).toHaveEmitted('saved'))
        test('fake timer', () => {
          runner.useFakeTimers()
          expect(click(${saving('wait(80)')})).toHaveEmitted('saved')
        })
        test('never matches', () => expect(click(${saving('null')})).toHaveEmitted('saved', 2))
        test('caught', () => {
          expect(() => expect(click(${saving('null')})).toHaveEmitted('saved')).toThrow()
          throw new Error('another cause')
        })`,
  },
  failures: {
    promise: [
      'Events: none',
      'What toHaveEmitted expected came after the assertion.\nIs an `await` missing',
      'await settle()',
    ],
    timer: [/Still pending when toHaveEmitted failed:\n {2}setTimeout {2}80 ms {2}a\.test\.js:2\n/],
    'fake timer': ['fake timer  80 ms'],
    'never matches': [silent],
    caught: [silent],
  },
}

underBothRunners(errors, navigations, requests, strict, forgottenAwait)
