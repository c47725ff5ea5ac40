// With a spy in the place of `fetch`, so that it runs in a browser too.
import { mount } from '@vue/test-utils'
import { getPage, getRouter } from 'vitest-environment-vue'
import { failureOf, runner, twice } from '../support/runner'

const ours = globalThis.fetch
const spy = runner.fn()
const post = (url, body, headers) => fetch(url, { method: 'POST', body: JSON.stringify(body), headers })
beforeEach(
  () => void (globalThis.fetch = spy.mockImplementation(async () => new Response(null, { status: 204 }))),
)
afterEach(() => void (globalThis.fetch = ours))

twice('each subject reads the requests of this test alone', async () => {
  const subjects = [mount({ template: '<p />' }), getPage(), getRouter(), console, window]
  for (const subject of subjects) expect(subject).not.toHaveRequested()
  await fetch('/api/users')
  for (const subject of subjects) expect(subject).toHaveRequestedTimes(1)
})

test.each([
  ['/api/users', true],
  ['get /api/users', true],
  ['GET /api/users?tag=a&tag=b&page=2', true],
  [`${location.origin}/api/users`, true],
  [/^\/api\/users\?page/, true],
  [/^GET .*users/, true],
  ['POST /api/users', false],
  ['/api/users?page=2', false],
  ['/api', false],
  ['https://other.test/api/users', false],
  [/^get \/api/i, true],
  [/get/i, false],
  [/^POST/, false],
])('%s matches: %s', async (request, matches) => {
  await fetch('/api/users?page=2&tag=a&tag=b')
  expect(window).toHaveRequestedTimes(request, Number(matches))
})

test('the five forms', async () => {
  for (const url of ['/a?n=1', '/b', '/a?n=2', '/c']) await fetch(url)

  expect(window).toHaveRequestedTimes('/a', { query: { n: 2 } }, 1)
  expect(window).toHaveLastRequested('/a', { query: { n: 2 } })
  expect(window).not.toHaveLastRequested('/a?n=1')
  expect(window).toHaveNthRequested(2, '/a?n=2')
  expect(window).toHaveLastRequested('/c')
  expect(window).not.toHaveLastRequested('/a')
  expect(window).toHaveNthRequested(2, '/b')
  expect(window).toHaveRequestedInOrder(['/b', ['/a', { query: { n: 2 } }]])
  expect(window).not.toHaveRequestedInOrder(['/b', '/a?n=1'])
})

test('a status is known once the answer has come', async () => {
  let answer
  spy
    .mockReturnValueOnce(new Promise((resolve) => (answer = resolve)))
    .mockRejectedValueOnce(new Error('offline'))
  spy.mockResolvedValueOnce({ ok: true })
  const sent = fetch('/a')
  expect(window).toHaveRequested('/a')
  expect(() => expect(window).not.toHaveRequested('/a', { status: 500 })).toThrow(
    'the status of GET /a is not known yet',
  )

  answer({ status: 201 })
  await Promise.allSettled([sent, fetch('/b'), fetch('/c')])

  expect(window).toHaveRequested('/a', { status: 201 })
  expect(window).not.toHaveRequested('/b', { status: expect.anything() })
  expect(() => expect(window).not.toHaveRequested('/c', { status: 200 })).toThrow('without a status')
})

test('a failure has a diff against the nearest request', async () => {
  await post('/users', { name: 'Ada', role: 'admin', author: 'me' })
  await post('/users', { name: 'Ben', role: 'member', author: 'you' })

  const body = { name: 'Ada', role: 'admin', author: 'us' }
  const failure = failureOf(() => expect(window).toHaveRequested('POST /users', { body }))

  expect(failure).toContain('2. POST /users → 204')
  expect(failure).toContain(
    'Compared with number 1 (- expected, + received):\n  - body.author: "us"\n  + body.author: "me"',
  )
  expect(failureOf(() => expect(window).toHaveRequested('POST /user'))).toContain(
    'The nearest is number 1: POST /users',
  )
})

test.each([
  { body: { user: { password: 'wrong-hush' } } },
  { body: { user: 1 } },
  { body: 'password=wrong-hush' },
  { body: /nothing/ },
  { body: expect.objectContaining({ apiKey: 'wrong-hush' }) },
  { headers: { Authorization: 'Bearer wrong-hush' } },
  { headers: { 'x-user': null } },
  { query: { token: 'wrong-hush' } },
  { query: expect.objectContaining({ page: 1 }) },
])('a failure prints no credential, and no header that was not named (%#)', async (details) => {
  const headers = { authorization: 'Bearer hush', 'x-user': 'Bearer hush', 'x-other': 'hush' }
  const query = `token=hush&otp=hush&t=eyJhushhushhush.a.b&variables=${encodeURIComponent('{"password":"hush"}')}`
  await post(`/in?${query}`, { user: { password: 'a "hush"', newPass: 'hush' }, apiKey: ['hush'] }, headers)
  const failure = failureOf(() => expect(window).toHaveRequested('/in', details))
  expect(failure).toContain('Compared with number 1')
  expect(failure).not.toContain('hush')
})

test.each([
  [['api/users'], "must be like '/api/users'"],
  [[undefined], 'but got undefined'],
  [[{ status: 200 }], 'For any URL, give /./'],
  [['GTE /a'], '"GTE" is no method'],
  [['/users/:id'], 'no params or wildcards'],
  [['/elsewhere'], 'the app requested GET https://api.test/elsewhere'],
  [['/where'], 'the app requested GET https://api.test/v1/where'],
  [[/^GET \/elsewhere/], 'but for its origin'],
  [[new RegExp(`${location.origin}/a`)], 'but for its origin'],
  [['/a', { method: 'GET' }], 'Put it before the URL'],
  [['/a', { bdy: 1 }], 'Did you mean "body"'],
  [['/a', { body: undefined }], 'Is a constant misspelt'],
  [['/a', { status: '200' }], 'must be a number'],
  [['/a', { query: 'a=1' }], 'must be a plain object'],
  [['/a', { headers: { cookie: /id/ } }], 'what a browser adds is not seen'],
  [['/a', {}, 1], 'but also got 1'],
])('a denial of %j throws', async (args, message) => {
  await Promise.all([fetch('/a'), fetch('https://api.test/elsewhere'), fetch('https://api.test/v1/where')])
  expect(() => expect(window).not.toHaveRequested(...args)).toThrow(message)
})

test('a stub that is no spy, a stub of XHR and a wrong subject throw', () => {
  expect(() => expect({}).not.toHaveRequested()).toThrow('a router, or `window`')
  globalThis.fetch = async () => {}
  expect(() => expect(window).not.toHaveRequested()).toThrow(
    '`fetch` has been replaced by a function that is not a spy',
  )
  runner.spyOn(XMLHttpRequest.prototype, 'send').mockImplementation(() => {})
  expect(() => expect(window).not.toHaveRequested()).toThrow('`XMLHttpRequest` or one of its methods')
})

test('a date and a RegExp in a JSON body', async () => {
  const at = new Date(0)
  await post('/a', { at, user: { name: 'Ada' } })
  expect(window).toHaveRequested('/a', { body: { at, user: { name: /^A/ } } })
  expect(window).toHaveRequested('/a', { body: expect.objectContaining({ at }) })
  expect(
    failureOf(() => expect(window).toHaveRequested('/a', { body: { at, user: { name: /^B/ } } })),
  ).toContain('- body.user.name: /^B/')
})

test('a spy that another has replaced is still read', async () => {
  await fetch('/a')
  globalThis.fetch = runner.fn()
  fetch('/b')
  expect(window).toHaveRequestedInOrder(['/a', '/b'])
})

test('a hidden header still shows its scheme', async () => {
  await post('/a', 1, { authorization: 'Bearer hush' })
  const failure = failureOf(() =>
    expect(window).toHaveRequested('/a', { headers: { authorization: 'Token hush' } }),
  )
  expect(failure).toContain(
    '- headers.authorization: Token (hidden)\n  + headers.authorization: Bearer (hidden)',
  )
})
