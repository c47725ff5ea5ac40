import { mount, RouterLinkStub } from '@vue/test-utils'
import { flushNavigation, getRouter, mockRouter } from 'vitest-environment-vue'
import { h, inject } from 'vue'
import {
  isNavigationFailure,
  NavigationFailureType,
  routeLocationKey,
  RouterLink,
  useLink,
  useRoute,
  useRouter,
} from 'vue-router'
import routerPackage from 'vue-router/package.json'
import { runner, silenceWarnings, twice, wait } from '../support/runner'

const page = (text) => ({ template: `<p>${text}</p>` })
const routes = [
  { path: '/', component: page('home') },
  { path: '/items/:id', name: 'item', component: page('item {{ $route.params.id }}') },
  { path: '/old', redirect: '/items/1' },
  { path: '/lazy', component: () => wait(2).then(() => page('lazy')) },
  { path: '/admin', component: page('admin'), meta: { locked: true } },
  { path: '/closed', component: page('closed'), beforeEnter: () => false },
  { path: '/login', component: page('login') },
]
const App = { template: '<RouterLink to="/items/3">go</RouterLink><RouterView />' }

describe('without routes', () => {
  twice('every app has a router, in both API styles, at "/"', async () => {
    let router, route
    const wrapper = mount({
      setup: () => void ([router, route] = [useRouter(), useRoute()]),
      template: '<p>{{ $route.fullPath }}</p>',
    })
    expect(router).toBe(getRouter())
    expect(wrapper.vm.$router).toBe(router)
    expect(wrapper.text()).toBe('/')
    await router.push('/a:b/c?x=1#top')
    expect([wrapper.text(), route.params, route.query]).toEqual(['/a:b/c?x=1#top', {}, { x: '1' }])
    expect(wrapper).not.toHaveWarned()
  })

  test('names and params read back, also after going back', () => {
    const router = mockRouter({ initialLocation: { name: 'user', params: { id: 7, path: ['a', 'b'] } } })
    const start = { name: 'user', params: { id: '7', path: ['a', 'b'] } }
    expect(router.currentRoute.value).toMatchObject(start)
    router.push({ name: 'home' })
    expect(router.currentRoute.value).toMatchObject({ name: 'home', params: {} })
    router.back()
    expect(router.currentRoute.value).toMatchObject(start)
    expect(router).not.toHaveWarned()
  })

  test('a link to any name is real, and a click on it has navigated once trigger resolves', async () => {
    const wrapper = mount({
      template: `<RouterLink :to="{ name: 'item', params: { id: 3 } }">go</RouterLink>`,
    })
    await wrapper.get('a').trigger('click')
    expect(wrapper).toHaveNavigatedTo({ name: 'item', params: { id: 3 } })
    expect(wrapper.get('a').classes()).toContain('router-link-exact-active')
    expect(wrapper.findComponent(RouterLink).exists()).toBe(true)
    expect(wrapper).not.toHaveWarned()
  })

  test('useLink works', async () => {
    let link
    mount({ setup: () => ((link = useLink({ to: '/a' })), () => null) })
    await link.navigate()
    expect(link.isActive.value).toBe(true)
  })

  test.each([
    ['returning', (to) => to.name === 'login' || { name: 'login' }],
    ['resolving to', async (to) => to.name === 'login' || { name: 'login' }],
    ['passing to next', (to, _, next) => next(to.name === 'login' ? undefined : { name: 'login' })],
  ])('a guard may redirect by %s an unknown name', async (_, guard) => {
    silenceWarnings()
    getRouter().beforeEach(guard)
    await getRouter().push('/admin')
    expect(getRouter()).toHaveRedirected('/admin', { name: 'login' })
  })
})

describe('with routes', () => {
  test('it is as strict as Vue Router', () => {
    silenceWarnings()
    const router = mockRouter({ routes })
    expect(() => router.push({ name: 'nope' })).toThrow('No match')
    router.push('/nope')
    expect(router).toHaveWarned('No match found')
  })

  test('consecutive pushes, a redirect and steps through history each finish at once', () => {
    const router = mockRouter({ routes })
    router.push('/login')
    router.push('/old')
    router.replace('/admin')
    router.back()
    router.forward()
    router.go(-2)
    router.back()
    expect(router).toHaveNavigatedInOrder(['/login', '/items/1', '/admin', '/login', '/admin', '/'])
    expect(router).toHaveNavigatedTimes(6)
    expect(router).toHaveRedirected('/old', '/items/1')
    expect(router.push).toHaveBeenCalledTimes(2)
    expect(router.go).toHaveBeenCalledWith(-2)
  })

  test('afterEach and scrollBehavior run, and see the real Promise', async () => {
    const { resolve } = Promise
    const scrollBehavior = runner.fn()
    const router = mockRouter({ routes, scrollBehavior })
    const seen = []
    router.afterEach((to) => void seen.push(to.path, Promise.resolve === resolve))
    router.push('/login')
    expect(seen).toEqual(['/login', true])
    await flushNavigation()
    expect(scrollBehavior).toHaveBeenCalledTimes(1)
  })

  test('it is ready at once, at a named initial location, past its guards and redirects', async () => {
    const router = mockRouter({ routes, initialLocation: { name: 'item', params: { id: 5 } } })
    expect(mount(App).get('p').text()).toBe('item 5')
    await router.isReady()
    expect(router).toHaveNavigatedTimes(0)
    expect(mockRouter({ routes, initialLocation: '/closed' })).toBeAtRoute('/closed')
    expect(mockRouter({ routes, initialLocation: '/old?x=1' })).toBeAtRoute('/items/1?x=1')
  })

  test('a lazy view is pending until flushNavigation', async () => {
    const router = mockRouter({ routes })
    const wrapper = mount(App)
    router.push('/lazy')
    expect(() => expect(wrapper).not.toHaveNavigatedTo('/lazy')).toThrow(
      'a navigation is still pending: /lazy, from router-mock.test.ts:',
    )
    await flushNavigation()
    expect(wrapper.get('p').text()).toBe('lazy')
  })

  test('a lazy initial view loads when it is shown, and the user’s route keeps its loader', async () => {
    const load = runner.fn(async () => ({ default: page('lazy') }))
    const own = [{ path: '/', components: { default: () => load() } }]
    mockRouter({ routes: own })
    expect(load).not.toHaveBeenCalled()
    const wrapper = mount({ template: '<main><RouterView /></main>' })
    await flushNavigation()
    expect(wrapper.text()).toBe('lazy')
    expect(own[0].components.default).toEqual(expect.any(Function))
    expect(wrapper).not.toHaveWarned()
  })

  test('a global guard that reads meta redirects, under fake timers too', async () => {
    runner.useFakeTimers()
    const router = mockRouter({ routes })
    router.beforeEach(async (to) => !to.meta.locked || '/login')
    router.push('/admin')
    await flushNavigation()
    expect(router).toHaveRedirected('/admin', '/login')
    expect(router).not.toHaveNavigatedTo('/admin')
    expect(router).toHaveNavigatedTimes(1)
  })

  const sinceRouter42 = /^4\.[01]\./.test(routerPackage.version) ? test.skip : test
  sinceRouter42('a guard sees what the app provides', async () => {
    const router = mockRouter({ routes })
    mount(App, { global: { provide: { allowed: false } } })
    router.beforeEach(() => inject('allowed', true))
    await router.push('/admin')
    expect(router).toHaveBlockedNavigationTo('/admin')
  })

  test('aborted, duplicated and superseded navigations do not count', async () => {
    const router = mockRouter({ routes, initialLocation: '/' })
    expect(isNavigationFailure(await router.push('/closed'), NavigationFailureType.aborted)).toBe(true)
    expect(isNavigationFailure(await router.push('/'), NavigationFailureType.duplicated)).toBe(true)
    router.push('/lazy')
    router.push('/login')
    await flushNavigation()
    expect(router).toHaveNavigatedTimes(1)
    expect(router).toBeAtRoute('/login')
    expect(router).toHaveBlockedNavigationTo('/closed')
    expect(router).not.toHaveBlockedNavigationTo('/lazy')
  })

  test.each(['push', 'back', 'link'])(
    'flushNavigation rejects, once, with the error of a guard hit by %s',
    async (how) => {
      silenceWarnings()
      const logged = runner.spyOn(console, 'error').mockImplementation(() => {})
      const router = mockRouter({ routes })
      const wrapper = mount(App)
      router.push('/login')
      router.beforeEach(() => {
        throw new Error('offline')
      })
      if (how === 'link') await wrapper.get('a').trigger('click')
      else router[how]('/admin')
      await expect(flushNavigation()).rejects.toThrow('offline')
      await flushNavigation()
      expect(router).toBeAtRoute('/login')
      expect(logged).toHaveBeenCalledTimes(1)
    },
  )

  test('guards: false skips route and component guards, not global ones, and edits nothing', async () => {
    const guard = runner.fn(() => false)
    const View = Object.freeze({
      render: () => h('p', 'view'),
      beforeRouteEnter: guard,
      beforeRouteLeave: guard,
    })
    const own = [
      { path: '/', component: page('home') },
      Object.freeze({ path: '/view', component: View, beforeEnter: guard }),
    ]
    const router = mockRouter({ routes: own, guards: false })
    router.addRoute({ path: '/added', component: async () => View, beforeEnter: guard })
    const wrapper = mount({ template: '<RouterView />' })
    const global = runner.fn()
    router.beforeEach(() => global())
    await router.push('/view')
    await router.push('/added')
    await flushNavigation()
    expect(wrapper.findComponent(View).text()).toBe('view')
    expect([guard.mock.calls.length, global.mock.calls.length]).toEqual([0, 2])
  })
})

describe('controls', () => {
  test.each([undefined, routes])(
    'setParams, setQuery and setHash change one part, unguarded and unrecorded',
    async (given) => {
      const router = mockRouter({
        routes: given,
        initialLocation: { name: 'item', params: { id: 1 }, query: { a: 1 }, hash: '#h' },
      })
      router.beforeEach(() => false)
      const wrapper = mount({
        template: '<p>{{ $route.params.id }} {{ $route.query.a }} {{ $route.hash }} {{ $route.name }}</p>',
      })
      await router.setParams({ id: 2 })
      expect(wrapper.text()).toBe('2 1 #h item')
      await router.setQuery({ a: 3 })
      await router.setHash('#i')
      expect(wrapper.text()).toBe('2 3 #i item')
      expect(router).toHaveNavigatedTimes(0)
    },
  )

  test('setParams works on the default location', async () => {
    await getRouter().setParams({ id: 2 })
    await getRouter().setQuery({ a: 1 })
    expect(getRouter()).toBeAtRoute({ params: { id: 2 }, query: { a: 1 } })
  })

  test('setNextGuardReturn blocks, redirects or fails one navigation', async () => {
    const router = getRouter()
    router.onError(() => {})
    router.setNextGuardReturn(false)
    router.push('/a')
    await router.getPendingNavigation()
    router.setNextGuardReturn({ name: 'login' })
    await router.push('/b')
    router.setNextGuardReturn(new Error('no'))
    await expect(router.push('/c')).rejects.toThrow('no')
    router.push('/d')
    expect(router).toHaveBlockedNavigationTo('/a')
    expect(router).toHaveRedirected('/b', { name: 'login' })
    expect(router).toHaveNavigatedTimes(2)
    await flushNavigation()
  })

  test('reset puts back all, and drops a navigation under way', async () => {
    const router = mockRouter({ routes, initialLocation: '/login' })
    router.addRoute({ path: '/new', name: 'new', component: page('new') })
    router.removeRoute('item')
    router.push('/new')
    router.push('/lazy')
    router.beforeEach(() => false)
    router.reset()
    await wait(10)
    expect([router.hasRoute('new'), router.hasRoute('item'), router.push.mock.calls]).toEqual([
      false,
      true,
      [],
    ])
    router.back()
    expect(router).toBeAtRoute('/login')
    expect(router).toHaveNavigatedTimes(0)
  })

  test('resetting all mocks takes away neither behaviour nor records', () => {
    const router = getRouter()
    router.push('/a')
    runner.resetAllMocks()
    runner.restoreAllMocks()
    router.push('/b')
    expect(router).toHaveNavigatedInOrder(['/a', '/b'])
  })
})

describe('what the test gives wins', () => {
  test('global.mocks, global.provide and global.stubs', () => {
    const wrapper = mount(
      {
        setup: () => ({ route: useRoute() }),
        template: '<p>{{ $route.path }} {{ route.path }}<RouterLink to="/a" /></p>',
      },
      {
        global: {
          mocks: { $route: { path: '/mocked' } },
          provide: { [routeLocationKey]: { path: '/provided' } },
          stubs: { RouterLink: RouterLinkStub },
        },
      },
    )
    expect(wrapper.text()).toBe('/mocked /provided')
    expect(wrapper.getComponent(RouterLinkStub).props('to')).toBe('/a')
    expect(wrapper).not.toHaveWarned()
  })

  test('the mock can also be given as a plugin', () => {
    const router = mockRouter({ initialLocation: '/a' })
    mount({ render: () => h('p') }, { global: { plugins: [router] } }).unmount()
    expect(router).toBeAtRoute('/a')
    expect(router).not.toHaveWarned()
  })
})

test('bad options say what is wrong', () => {
  expect(() => mockRouter({ initalLocation: '/' })).toThrow(
    'unknown option "initalLocation". Did you mean "initialLocation"?',
  )
  expect(() => mockRouter({ routes: {} })).toThrow('"routes" must be an array of routes')
  expect(() => mockRouter(getRouter())).toThrow('Use injectRouter(router)')
})
