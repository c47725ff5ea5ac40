// Every request here is aimed at a server that its own file starts.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { repository } from '../../support/project'
import { inOneWorker, prelude, underBothRunners, withOptions } from './scenarios'

const start = (network, dom) =>
  `${withOptions({ network })} ${dom === 'happy-dom' ? `/** @vitest-${'environment'} happy-dom */` : ''}${prelude}
  import { settle } from 'vitest-environment-vue'; import { createServer } from 'node:http'; import { delay, http, HttpResponse, passthrough } from 'msw'; import { setupServer } from 'msw/node'
  let base; const hits = [], cors = { headers: { 'access-control-allow-origin': '*' } }
  const server = createServer((request, response) => (hits.push(request.url), response.writeHead(200, cors.headers).end('real')))
  server.on('upgrade', (request, socket) => (hits.push(request.url), socket.destroy()))
  beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve((base = 'http://127.0.0.1:' + server.address().port)))))
  beforeAll(() => void (window.happyDOM && (happyDOM.settings.fetch.disableSameOriginPolicy = happyDOM.settings.enableIframePageLoading = true)))
  afterAll(() => (server.closeAllConnections(), server.close(), expect(hits.filter((url) => !url.startsWith('/open'))).toEqual([])))
  const get = (path) => fetch(base + path).then((response) => response.text(), () => 'refused')
  const xhr = (path, page = window) => new Promise((resolve) => {
    const request = Object.assign(new page.XMLHttpRequest(), { onload: () => resolve(request.responseText), onerror: () => resolve('refused') })
    request.open('GET', base + path); request.send()
  })
  const sendAtOnce = (page = window) => { const request = new page.XMLHttpRequest(); request.open('GET', base + '/at-once', false); try { request.send() } catch {} }
  const frame = (src) => document.body.appendChild(Object.assign(document.createElement('iframe'), src ? { src } : window.happyDOM && { srcdoc: '' }))
  const mocks = setupServer(
    http.get('*/mocked', async () => (await delay(50), HttpResponse.text('mock', cors))),
    http.get('*/broken', () => { throw new Error('on purpose') }),
    http.get('*/down', () => HttpResponse.error()),
    http.get('*/passed-on', () => passthrough()),
  )
  const listen = (mode) => { mocks.listen({ onUnhandledRequest: mode, onUnhandledFrame: mode }); for (const name of ['warn', 'error']) runner.spyOn(console, name).mockImplementation(() => {}) }
  const close = () => (mocks.close(), runner.restoreAllMocks());`

const modes = {
  bypass: "'bypass'",
  warn: "'warn'",
  error: "'error'",
  'a function that throws': "() => { throw new Error('no handler') }",
}

function under(dom) {
  const failures = {}
  const passing = (title, body) => `test('${dom}: ${title}', async () => { ${body} })\n`
  function failing(title, body, ...texts) {
    failures[`${dom}: ${title}`] = [/^Error: network: /, ...texts]
    return passing(title, body)
  }
  const inMode = ([
    name,
    mode,
  ]) => `describe('${name}', () => { beforeAll(() => listen(${mode})); afterAll(close)
    ${failing(`${name}: a fetch with no handler`, "await get('/usres')", /GET \S+\/usres {2}\S+:\d+ {2}\(msw has no handler for it\)/)}
    ${failing(`${name}: an XHR with no handler`, "await xhr('/usres')", /GET \S+\/usres .*\(msw has no handler/)}
    ${failing(`${name}: a socket with no handler`, "new WebSocket(base.replace('http', 'ws') + '/live'); await wait(0); await settle()", /WebSocket ws:\S+\/live/)}
    ${passing(`${name}: a request stays open`, "mocks.use(http.get('*/orders', () => delay('infinite'), { once: true })); get('/orders'); await wait(30)")}
    ${failing(`${name}: the same request with no handler`, "mocks.resetHandlers(); await get('/orders')", '/orders')}
    ${passing(`${name}: a handler answers an XHR`, "expect(await xhr('/mocked')).toBe('mock')")}
    ${passing(`${name}: a handler may fail`, "await get('/broken'); expect(await get('/down')).toBe('refused')")}
  })\n`

  const files = {
    [`${dom}.test.js`]: `${start({ allow: ['127.0.0.1/open'] }, dom)}
    ${Object.entries(modes).map(inMode).join('')}
    describe('with msw', () => { beforeAll(() => listen('bypass')); afterAll(close)
      ${passing('an allowed request beside a mocked one', "expect(await Promise.all([get('/mocked'), get('/open/1')])).toEqual(['mock', 'real'])")}
      ${failing('a connection that is kept alive', "for (const n of [1, 2, 3]) await get('/open/' + n).then(() => wait(10)); await get('/forbidden')", '/forbidden')}
      ${passing('a mocked request that is aborted at once', "const stop = new AbortController(), request = fetch(base + '/1/mocked', { signal: stop.signal }); stop.abort('enough'); await request.catch(() => {})")}
      ${failing('a request that a handler passes on', "await get('/passed-on')", /\/passed-on {2}\S+:\d+\n/)}
      ${failing('a synchronous XHR beside msw', 'sendAtOnce(); await settle()', '/at-once')}
      ${failing('an XHR of an iframe beside msw', "await xhr('/framed', frame().contentWindow)", '/framed')}
      ${passing('a page in an iframe is not loaded beside msw', "frame(base + '/page'); await wait(30)")}
    })
    ${failing('a request after msw has closed', "listen('bypass'); close(); await get('/late')", '/late')}
    ${failing(
      'a stub of the service worker',
      "Object.defineProperty(navigator, 'serviceWorker', { configurable: true, value: { controller: {} } }); await get('/pwa'); delete navigator.serviceWorker",
      '/pwa',
    )}
    ${failing('an XHR of an iframe', "expect(await xhr('/framed', frame().contentDocument.defaultView)).not.toBe('real')", '/framed')}
    ${failing('a synchronous XHR of an iframe', 'sendAtOnce(frame().contentWindow)', '/at-once')}
    ${failing('a socket of an iframe', "new (frame().contentWindow.WebSocket)(base.replace('http', 'ws') + '/live'); await settle()", '/live')}
    ${failing('a socket of a new window', "new ((window.open('') ?? window).WebSocket)(base.replace('http', 'ws') + '/live'); await settle()", '/live')}
    ${passing('a form for a new window is not sent', "document.body.innerHTML = '<form method=post target=_blank action=' + base + '/pay><button></button></form>'; document.querySelector('button').click(); await wait(30)")}
    ${passing('a page in an iframe is not loaded', "frame(base + '/page'); await wait(30)")}
    ${passing('a new window is recorded, and not loaded', "window.open(base + '/popup'); await wait(30); expect(window).toHaveNavigatedTo(base + '/popup')")}
    ;(test.fails ?? test.failing)('${dom}: a test that is meant to fail', () => get('/meant'))`,
  }
  return { files, failures }
}

const belowHappyDom = {
  files: {
    'early.test.js': `${withOptions({ network: 'fail' })} /** @vitest-${'environment'} happy-dom */ import { http, HttpResponse } from 'msw'; import { setupServer } from 'msw/node'
      const early = fetch, server = setupServer(http.get('*/mocked', () => HttpResponse.text('mocked')))
      beforeAll(() => server.listen({ onUnhandledRequest: 'bypass' })); afterAll(() => server.close())
      test('msw answers a fetch that happy-dom sends', async () => void ('happyDOM' in window && expect(await (await early(location.origin + '/mocked')).text()).toBe('mocked')))
      test('a fetch from before msw is still refused', async () => {
        const real = (await import('node:http')).createServer((_, response) => response.end())
        await new Promise((resolve) => real.listen(0, '127.0.0.1', resolve))
        await early('http://127.0.0.1:' + real.address().port + '/real').catch(() => {})
        real.close()
      })`,
  },
  failures: {
    'a fetch from before msw is still refused': /network: [^]*127\.0\.0\.1:\d+\/real/,
  },
}

const hasHappyDom = existsSync(join(repository, 'node_modules', 'happy-dom'))
// Without the plugin, a file's own environment would take the place of ours.
underBothRunners(
  { files: inOneWorker },
  under('jsdom'),
  ...(hasHappyDom ? [under('happy-dom'), belowHappyDom] : []),
)
