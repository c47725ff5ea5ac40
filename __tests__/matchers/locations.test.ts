import { getRouter, mockRouter } from 'vitest-environment-vue'
import { failureOf } from '../support/runner'

const routes = [
  { path: '/items/:id/:tab?', name: 'item', component: { render: () => null }, meta: { open: true } },
]
const url = '/items/caf%C3%A9?page=2&tag=a&tag=b+c&flag#top'

function arrive() {
  const router = mockRouter({ routes })
  router.push(url)
  return router
}

test.each([
  url,
  '/items/café',
  '/items/café#top',
  '/items/café?flag&tag=a&tag=b%20c&page=2',
  /^\/items\/.*page=2/g,
  { name: 'item' },
  { params: { id: 'café' } },
  { path: '/items/café', hash: '#top' },
  { fullPath: url },
  { meta: { open: true } },
  { query: { flag: null, page: 2, tag: ['a', 'b c'] } },
  { query: expect.objectContaining({ page: '2' }) },
  { params: { id: expect.any(String) } },
  expect.stringContaining('page=2'),
  expect.objectContaining({ name: 'item' }),
])('%s matches', (location) => {
  const router = arrive()
  expect(router).toHaveNavigatedTo(location)
  expect(router).toHaveLastNavigatedTo(location)
  expect(router).toHaveNthNavigatedTo(1, location)
  expect(router).toBeAtRoute(location)
})

test.each([
  '/items',
  '/items/café/',
  '/items%2Fcafé',
  '/items/café?page=2',
  '/items/café?',
  '/items/café#other',
  '/items/café?flag&tag=b+c&tag=a&page=2',
  /^page/,
  { name: 'items' },
  { name: 'item', params: { id: 1 } },
  { params: {} },
  { query: {} },
  { hash: '' },
  { path: '/items/café?page=3' },
])('%s does not match', (location) => {
  const router = arrive()
  expect(router).not.toHaveNavigatedTo(location)
  expect(router).not.toBeAtRoute(location)
})

test('a resolved route stands for its full path', () => {
  const router = arrive()
  expect(router).toBeAtRoute(router.resolve(url))
  expect(router).not.toBeAtRoute(router.resolve('/items/1'))
})

test('a redirect must match at both ends, and may end on the current page', async () => {
  const router = mockRouter({ initialLocation: '/login' })
  router.beforeEach(
    (to) =>
      to.path === '/login' || (to.path === '/closed' ? false : to.path === '/via' ? '/closed' : '/login'),
  )
  await router.push('/admin')
  await router.push('/via')
  expect(router).toHaveRedirected('/admin', '/login')
  expect(router).not.toHaveRedirected('/other', '/login')
  expect(router).not.toHaveRedirected('/admin', '/other')
  expect(router).not.toHaveRedirected('/via', '/closed')
  expect(router).not.toHaveBlockedNavigationTo('/admin')
  expect(router).toHaveNavigatedTimes(0)
})

describe('a list of one, a number and an empty list', () => {
  const files = [{ path: '/files/:parts*', name: 'files', component: { render: () => null } }]
  const at = (location) => mockRouter({ routes: files, initialLocation: location })

  test.each([
    ['/files/a?tag=a&page=2', { query: { tag: expect.arrayContaining(['a']), page: expect.any(Number) } }],
    [
      '/files/a?page=2',
      { params: expect.objectContaining({ parts: ['a'] }), query: expect.objectContaining({ page: 2 }) },
    ],
    ['/files?id=1&id=2', { params: { parts: [] }, query: { id: expect.arrayContaining([2]) } }],
    ['/files?page=2#top', expect.objectContaining({ query: { page: 2 }, hash: 'top' })],
  ])('match at %s within asymmetric matchers', (location, expected) => {
    expect(at(location)).toBeAtRoute(expected)
  })

  test.each([
    { query: { tag: expect.not.arrayContaining(['a']) } },
    { query: expect.not.objectContaining({ tag: ['a'] }) },
    { params: expect.objectContaining({ parts: [] }) },
    { query: { tag: expect.any(Number) } },
  ])('do not slip through a matcher that excludes them (%#)', (expected) => {
    expect(at('/files/a?tag=a')).not.toBeAtRoute(expected)
  })
})

test('a location is read with the router’s own parseQuery, and in any encoding', () => {
  const router = mockRouter({
    parseQuery: (search) => ({ tags: decodeURI(search).split('=')[1]?.split(',') }),
  })
  router.push('/search?tags=a%20b,c')
  expect(router).toHaveNavigatedTo('/search?tags=a b,c')
  expect(router).toHaveNavigatedTo(router.resolve({ path: '/search', query: { tags: ['a b', 'c'] } }))
})

test('a RegExp or a custom matcher may stand for a part or a value, and a sample is checked like a location', () => {
  expect.extend({ toBeEven: (value) => ({ pass: value % 2 === 0, message: () => 'is odd' }) })
  const router = arrive()
  expect(router).toBeAtRoute({
    name: /^it/,
    params: { id: /^caf/ },
    query: expect.objectContaining({ page: expect.toBeEven() }),
  })
  expect(() => expect(router).not.toBeAtRoute(expect.objectContaining({ nmae: 'item' }))).toThrow(
    'Did you mean "name"?',
  )
  expect(() => expect(router).not.toBeAtRoute({ query: 'page=2' })).toThrow('must be an object')
})

describe('a router without routes', () => {
  test('says that it made up the path of a name', async () => {
    const router = getRouter()
    await router.push({ name: 'item', params: { id: 3 } })
    const hint =
      'it made up the path "/item/3" for the name "item".\nGive it the app\'s routes with mockRouter({ routes }).'

    expect(failureOf(() => expect(router).toHaveNavigatedTo('/items/3'))).toContain(hint)
    expect(failureOf(() => expect(router).toBeAtRoute('/items/3'))).toContain(hint)
  })

  test('says that it cannot know the name of a path', async () => {
    const router = getRouter()
    await router.push('/items/3')

    expect(failureOf(() => expect(router).toHaveNavigatedTo({ name: 'item' }))).toContain(
      'it cannot know the name or params of "/items/3"',
    )
    expect(failureOf(() => expect(router).toHaveNavigatedTo('/items/4'))).not.toContain('mockRouter')
  })
})
