import { mount } from '@vue/test-utils'
import { flushNavigation, getRouter, injectRouter, mockRouter } from 'vitest-environment-vue'
import { createApp, h, KeepAlive, nextTick } from 'vue'
import {
  createMemoryHistory,
  createRouter,
  onBeforeRouteLeave,
  onBeforeRouteUpdate,
  RouterView,
} from 'vue-router'
import routerPackage from 'vue-router/package.json'
import { runner, twice, wait } from '../support/runner'

const page = (text) => ({ render: () => h('p', text) })
const Layout = { render: () => h('main', ['in ', h(RouterView)]) }
const App = { render: () => h(RouterView) }
const create = (routes) => createRouter({ history: createMemoryHistory(), routes })
const shell = (parent) => [
  { path: '/login', component: page('login') },
  {
    path: '/',
    component: Layout,
    children: [
      { path: '', component: page('home') },
      { path: 'admin', component: page('admin') },
    ],
    ...parent,
  },
]

describe.each([
  ['mockRouter', (routes, options) => mockRouter({ routes, ...options })],
  ['injectRouter', (routes, options) => injectRouter(create(routes), options)],
])('with %s', (_, make) => {
  const toLogin = () => '/login'
  const guarded = {
    beforeEnter: { component: Layout, beforeEnter: [() => true, toLogin] },
    beforeRouteEnter: { component: { ...Layout, beforeRouteEnter: toLogin } },
    'a lazy view’s beforeRouteEnter': { component: async () => ({ ...Layout, beforeRouteEnter: toLogin }) },
  }

  describe.each(Object.keys(guarded))('%s of a parent at "/"', (kind) => {
    test.each(['/admin', '/'])('meets the first push, to %s', async (path) => {
      const router = make(shell(guarded[kind]))
      await router.push(path)
      expect(router).toHaveRedirected(path, '/login')
    })

    test('has been passed by a test that starts inside', async () => {
      const router = make(shell(guarded[kind]), { initialLocation: '/' })
      await router.push('/admin')
      expect(router).toBeAtRoute('/admin')
    })
  })

  test('a parent is entered once', async () => {
    const beforeEnter = runner.fn()
    const router = make(shell({ component: Layout, beforeEnter }))
    await router.push('/admin')
    await router.push('/')
    expect(beforeEnter).toHaveBeenCalledTimes(1)
  })

  test.each([undefined, '/'])(
    'a lazy layout of the start %s loads once, and shows its child',
    async (initialLocation) => {
      const load = runner.fn(async () => ({ default: Layout }))
      const router = make(shell({ component: () => load() }), { initialLocation })
      const wrapper = mount(App)
      await router.push('/admin')
      await flushNavigation()
      expect([wrapper.text(), load.mock.calls.length]).toEqual(['in admin', 1])
    },
  )

  // Early versions of the memory history keep no state.
  const withState = Object.getOwnPropertyDescriptor(createMemoryHistory(), 'state').get ? test : test.skip
  withState('the start keeps its history state, through setQuery too', async () => {
    const router = make(shell({}), { initialLocation: { path: '/login', state: { from: 'cart' } } })
    await router.setQuery({ a: 1 })
    expect(router.options.history.state).toMatchObject({ from: 'cart' })
  })
})

test('an injected router keeps the entries that it had, also after a reset', async () => {
  const real = create(shell({}))
  await real.push('/login')
  await real.push('/admin')
  const router = injectRouter(real)
  for (const _ of [1, 2]) {
    router.back()
    expect(router).toBeAtRoute('/login')
    router.push('/')
    router.reset()
  }
})

// Vue Router 4.0.12 does not count itself as started then.
const unlessOldest = routerPackage.version === '4.0.12' ? test.skip : test
unlessOldest('nothing waits for an initial navigation that was refused before the mount', async () => {
  const router = create(shell({}))
  router.beforeEach(() => false)
  const app = createApp(App).use(router)
  await expect(router.isReady()).rejects.toThrow('aborted')
  app.mount('#app')
  await flushNavigation()
  expect(router).toHaveNavigatedTimes(0)
})

test('under guards: false, KeepAlive and Test Utils know a view by its name', async () => {
  const created = runner.fn()
  const Editor = { ...page('editor'), name: 'Editor', created, beforeRouteLeave: () => false }
  const router = mockRouter({
    guards: false,
    routes: [
      { path: '/', component: Editor },
      { path: '/b', component: page('b') },
    ],
  })
  const wrapper = mount(() =>
    h(RouterView, ({ Component }) => h(KeepAlive, { include: 'Editor' }, [Component])),
  )
  for (const path of ['/b', '/']) await router.push(path).then(flushNavigation)
  expect([created.mock.calls.length, wrapper.getComponent(Editor).text()]).toEqual([1, 'editor'])
})

test('a redirect, a guard and a lazy view all get real promises', async () => {
  const order = []
  const note = (name, answer) => () => (
    Promise.resolve().then(() => order.push(`later ${name}`)),
    order.push(name),
    answer
  )
  const target = {
    path: '/new',
    beforeEnter: note('guard'),
    component: note('view', Promise.resolve(page('new'))),
  }
  await mockRouter({
    routes: [...shell({}), { path: '/old', redirect: note('redirect', '/new') }, target],
  }).push('/old')
  expect(order).toEqual(['redirect', 'later redirect', 'guard', 'later guard', 'view', 'later view'])
})

describe.each([
  ['mocked', (router) => injectRouter(router)],
  ['brought', (router) => mount(App, { global: { plugins: [router] } })],
])('a %s router', (_, use) => {
  test('records a navigation before the one that its hook starts, and waits for both', async () => {
    const router = create([
      ...shell({}),
      { path: '/slow', component: page('slow'), beforeEnter: () => wait(15) },
    ])
    router.afterEach((to) => void (to.path === '/admin' && router.push('/slow')))
    await router.push('/')
    use(router)
    router.push('/admin')
    await flushNavigation()
    expect(router).toHaveNthNavigatedTo(1, '/admin')
    expect(router).toHaveNthNavigatedTo(2, '/slow')
  })
})

describe('without routes', () => {
  test('a path does not take the name of a link, and the link still works', async () => {
    const wrapper = mount({ template: `<RouterLink :to="{ name: 'login' }" />` })
    await getRouter().push('/login')
    expect(wrapper).not.toHaveNavigatedTo({ name: 'login' })
    await getRouter().push('/')
    await wrapper.trigger('click')
    expect(wrapper).toBeAtRoute({ name: 'login' })
  })

  test('each entry of the history comes back as it was', () => {
    const router = getRouter()
    const visits = [
      { name: 'user', params: { id: 1 } },
      { name: 'user', params: { slug: 'ann' } },
      { path: '/user/3' },
    ]
    for (const to of [...visits, '/end']) router.push(to)
    for (const to of visits.toReversed()) {
      router.back()
      expect(router).toBeAtRoute({ params: {}, ...to })
    }
  })
})

describe('a view mounted directly gets its props as from a RouterView', () => {
  const View = {
    props: { page: { default: 'first' }, open: Boolean, own: null },
    template: '<p>{{ page }} {{ open }} {{ own }}</p>',
  }
  const routes = [{ path: '/', component: View, props: (route) => ({ ...route.query }) }]

  test.each([
    ['mount', () => mount(View).element.parentElement],
    ['createApp', () => createApp(View).mount('#app').$el.parentElement],
  ])('under %s: defaults, casting and attributes', async (_, start) => {
    const router = mockRouter({ routes, initialLocation: '/?page=2&open=&title=hi' })
    const container = start()
    expect(container.innerHTML).toBe('<p title="hi">2 true </p>')
    await router.push('/')
    await nextTick()
    expect(container.innerHTML).toBe('<p>first false </p>')
  })

  test('through setProps', async () => {
    const router = mockRouter({ routes, initialLocation: '/?page=2' })
    const wrapper = mount(View)
    await wrapper.setProps({ own: 'a' })
    expect(wrapper.text()).toBe('2 false a')
    await wrapper.setProps({ page: 'mine' })
    await router.push('/?page=3')
    expect(wrapper.props('page')).toBe('mine')
  })
})

test('a lazy start view may be kept alive under a key', async () => {
  mockRouter({ routes: [{ path: '/', component: async () => page('home') }] })
  const wrapper = mount(() =>
    h(RouterView, ({ Component, route }) => h(KeepAlive, [Component && h(Component, { key: route.path })])),
  )
  await flushNavigation()
  expect(wrapper.text()).toBe('home')
})

test('the app’s change of the start’s query enters nothing, and leaves the guards for the next push', async () => {
  const router = mockRouter({ routes: shell({ component: Layout, beforeEnter: () => '/login' }) })
  await mount({ template: '<button @click="$router.push({ query: { page: 2 } })" />' }).trigger('click')
  expect(router).toBeAtRoute('/?page=2')
  await router.push('/admin')
  expect(router).toBeAtRoute('/login')
})

describe('the first navigation of a mounted app', () => {
  test('to "/" counts, and adds no entry to the history', async () => {
    const wrapper = mount({ template: `<button @click="$router.push('/')" />` })
    await wrapper.trigger('click')
    getRouter().back()

    expect(wrapper).toHaveNavigatedInOrder(['/'])
    expect(wrapper).toHaveNavigatedTimes(1)
  })

  test.each([
    ['/admin', ['global', 'update', 'setup update', 'enter']],
    ['/login', ['leave', 'setup leave', 'global']],
  ])('to %s runs the guards of the layout: %j', async (path, expected) => {
    const ran = []
    const note = (name) => () => void ran.push(name)
    const created = runner.fn()
    const component = {
      ...Layout,
      created,
      beforeRouteLeave: note('leave'),
      beforeRouteUpdate: note('update'),
      setup: () => void (onBeforeRouteLeave(note('setup leave')), onBeforeRouteUpdate(note('setup update'))),
    }
    const router = mockRouter({ routes: shell({ component, beforeEnter: note('enter') }) })
    router.beforeEach(note('global'))
    mount(App)
    await flushNavigation()

    await router.push(path)
    await flushNavigation()

    expect([ran, created.mock.calls.length]).toEqual([expected, 1])
  })

  test('leaves the page as it was if it is blocked, and the guards for the next push', async () => {
    const beforeEnter = runner.fn(() => false)
    const router = mockRouter({ routes: shell({ component: Layout, beforeEnter }) })
    const wrapper = mount(App)
    for (const path of ['/admin', '/']) await router.push(path)

    expect([wrapper.text(), beforeEnter.mock.calls.length]).toEqual(['in home', 2])
  })
})

test('an app that installs the router does not cancel a first navigation under way', async () => {
  const router = mockRouter({ routes: shell({ component: Layout, beforeEnter: () => wait(2) }) })
  router.push('/admin')
  const wrapper = mount(App, { global: { plugins: [router] } })
  await router.isReady()
  await flushNavigation()

  expect(wrapper.text()).toBe('in admin')
})

describe('a router that an earlier test has used', () => {
  const router = mockRouter({ routes: shell({ component: Layout, beforeEnter: () => wait(2) }) })

  twice('is ready only when this test’s first navigation has ended', async () => {
    router.push('/admin')
    await router.isReady()
    expect(router).toBeAtRoute('/admin')
  })
})

test('a function that redirects "/" is not called before an app needs it', () => {
  const redirect = runner.fn(() => '/login')
  mockRouter({ routes: [{ path: '/', redirect }, shell({})[0]] })
  expect(redirect).not.toHaveBeenCalled()

  expect(mount(App).text()).toBe('login')
})

test('links on a router without routes add none, and follow the current one', async () => {
  const wrapper = mount({
    template: `<RouterLink v-for="id in 3" :to="'/a/' + id" /><RouterLink v-for="id in 3" :to="{ name: 'n' + id, params: { id } }" />`,
  })
  const active = () => wrapper.findAll('.router-link-exact-active').map((link) => link.attributes('href'))
  expect([getRouter().getRoutes().length, active()]).toEqual([1, []])

  for (const [index, href] of [
    [1, '/a/2'],
    [5, '/n3/3'],
  ]) {
    await wrapper.findAll('a')[index].trigger('click')
    expect(active()).toEqual([href])
  }
})

test('once a change of the start’s query has arrived, the same push is a duplicate', async () => {
  const beforeEnter = runner.fn()
  const router = mockRouter({ routes: [{ path: '/', component: page('list'), beforeEnter }] })
  mount(RouterView)

  expect(await router.push('/?page=2')).toBeUndefined()
  expect(await router.push('/?page=2')).toMatchObject({ type: 16 })
  expect(beforeEnter).not.toHaveBeenCalled()
})
