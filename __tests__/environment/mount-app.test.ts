import { mount, RouterLinkStub } from '@vue/test-utils'
import { defineStore } from 'pinia'
import {
  getPage,
  getRouter,
  injectPlugin,
  injectRouter,
  mockPinia,
  mockRouter,
  mountApp,
  settle,
} from 'vitest-environment-vue'
import { h, inject, onMounted, ref, Teleport } from 'vue'
import {
  createMemoryHistory,
  createRouter,
  createWebHashHistory,
  createWebHistory,
  RouterView,
  START_LOCATION,
  useRoute,
  useRouter,
} from 'vue-router'
import routerPackage from 'vue-router/package.json'
import { runner, silenceWarnings, twice, wait } from '../support/runner'

const page = (text) => ({ render: () => h('p', text) })
const App = { render: () => h('main', h(RouterView)) }
const useSession = defineStore('session', { state: () => ({ user: null }) })
const routes = () => [
  { path: '/', component: page('home') },
  { path: '/login', component: page('login') },
  { path: '/old', redirect: () => '/login' },
  { path: '/lazy', component: () => wait(20).then(() => page('lazy')) },
  { path: '/account', component: page('account'), beforeEnter: () => (useSession().user ? true : '/login') },
  { path: '/closed', component: page('closed'), beforeEnter: () => false },
]
const make = (history = createMemoryHistory()) => createRouter({ history, routes: routes() })

describe.each([
  ['memory', createMemoryHistory],
  ['web', createWebHistory],
  ['hash', createWebHashHistory],
])('with a router that tests share, on a %s history', (kind, createHistory) => {
  const router = make(createHistory())
  const seen = []
  router.beforeEach((to, from) => void seen.push([to.fullPath, from === START_LOCATION]))
  beforeEach(() => void (seen.length = 0))
  afterAll(() => router.options.history.destroy())

  twice('the only navigation goes from the start to the URL', async () => {
    const app = await mountApp(App, { router, url: '/lazy?page=2' })

    expect(seen).toEqual([['/lazy?page=2', true]])
    expect(app.text()).toBe('lazy')
    expect(app).toBeAtRoute('/lazy?page=2')
    expect(app).toHaveNavigatedTimes(0)
    expect(kind === 'hash' ? location.hash.slice(1) : location.pathname + location.search).toBe(
      '/lazy?page=2',
    )
  })

  twice('there is no page to go back to', async () => {
    await mountApp(App, { router, url: '/login' })
    expect(router.options.history.state.back ?? null).toBeNull()
    await router.push('/')
  })

  twice('the guards of "/" run too', async () => {
    expect((await mountApp(App, { router })).text()).toBe('home')
    expect(seen).toEqual([['/', true]])
  })

  twice('a guard sees the stores, and its redirect counts', async () => {
    const app = await mountApp(App, { router, url: '/account' })
    expect(app).toHaveRedirected('/account', '/login')
    expect(app).not.toHaveNavigatedTo('/login')
  })

  twice('a blocked page load shows no page', async () => {
    const app = await mountApp(App, { router, url: '/closed' })
    expect(app).toHaveBlockedNavigationTo('/closed')
    expect(app.text()).toBe('')
  })

  twice('the app goes on, and back', async () => {
    mockPinia({ state: { session: { user: 'Ada' } } })
    const app = await mountApp(App, { router, url: '/account' })
    await router.push('/login')
    router.back()
    await settle()
    expect(app).toHaveNavigatedInOrder(['/login', '/account'])
    expect(app.text()).toBe('account')
  })

  twice('`isReady` waits for the arrival', async () => {
    const paths = []
    const setup = () =>
      void useRouter()
        .isReady()
        .then(() => paths.push(router.currentRoute.value.path))
    await mountApp({ ...App, setup }, { router, url: '/lazy' })
    expect(paths).toEqual(['/lazy'])
  })

  test('a router among the plugins is the router', async () => {
    const app = await mountApp(App, { url: '/old', global: { plugins: [router] } })
    expect(app).toHaveRedirected('/old', '/login')
    expect(app).not.toHaveWarned()
  })

  test('a plugin may install the router', async () => {
    const app = await mountApp(App, {
      router,
      url: '/login',
      global: { plugins: [(one) => one.use(router)] },
    })
    expect([app.text(), seen.length]).toEqual(['login', 1])
    expect(app).not.toHaveWarned()
  })

  test('it can be opened again once the app is unmounted', async () => {
    const first = await mountApp(App, { router })
    await expect(mountApp(App, { router })).rejects.toThrow('another app has this router')
    first.unmount()
    expect((await mountApp(App, { router, url: '/login' })).text()).toBe('login')
  })

  describe('that is injected around the tests', () => {
    injectRouter(router, { initialLocation: '/login' })

    twice('is the default', async () => expect((await mountApp(App, { url: '/lazy' })).text()).toBe('lazy'))
    twice('serves a plain mount as before', async () => {
      const wrapper = mount(App)
      expect(wrapper.text()).toBe('login')
      await router.push('/')
      router.back()
      await settle()
      expect(wrapper.text()).toBe('login')
    })
  })
})

test("it takes the test's router", async () => {
  mockRouter({ routes: routes() })
  expect(await mountApp(App, { url: '/account' })).toHaveRedirected('/account', '/login')
})

test('the default router accepts any URL', async () => {
  getRouter().setNextGuardReturn('/there')
  const app = await mountApp(App, { url: '/here' })
  expect(app).toHaveRedirected('/here', '/there')
  expect(app).not.toHaveWarned()
})

// Before Vue Router 4.2, `inject` does not work in a guard.
const sinceRouter42 = /^4\.[01]\./.test(routerPackage.version) ? test.skip : test
sinceRouter42('a guard gets what plugins provide, and a plugin may add a guard', async () => {
  injectPlugin(() => (app) => {
    app.provide('target', '/login')
    app.config.globalProperties.$router.beforeEach((to) => to.path !== '/' || inject('target'))
  })
  expect((await mountApp(App, { router: make() })).text()).toBe('login')
})

test.each([
  [false, '/'],
  [true, '/login'],
])('with waitForRouter: %s, the root sets up at %s', async (waitForRouter, path) => {
  const Root = {
    props: ['title'],
    setup: () => ({ path: useRoute().path }),
    template: '<h1>{{ title }}</h1><RouterView />',
  }
  const app = await mountApp(Root, { router: make(), url: '/login', waitForRouter, props: { title: 'a' } })
  await app.setProps({ title: 'b' })
  expect([app.vm.path, app.get('h1').text(), getPage().get('p').text()]).toEqual([path, 'b', 'login'])
  expect(app).toBeAtRoute('/login')
})

test('it waits for a navigation that the first page begins', async () => {
  const router = make()
  router.addRoute({
    path: '/on',
    component: { setup: () => (onMounted(() => router.replace('/lazy')), () => null) },
  })
  const app = await mountApp(App, { router, url: '/on' })
  expect(app.text()).toBe('lazy')
  expect(app).toHaveNavigatedTo({ path: '/lazy', replace: true })
})

test('on a fake clock, settle moves a guard that sleeps', async () => {
  runner.useFakeTimers()
  const [app] = await Promise.all([mountApp(App, { router: make(), url: '/lazy' }), settle()])
  expect(app.text()).toBe('lazy')
})

test('it takes stubs', async () => {
  const app = await mountApp(
    { template: '<RouterLink to="/" />' },
    { router: make(), global: { stubs: { RouterLink: RouterLinkStub } } },
  )
  expect(app.findComponent(RouterLinkStub).props('to')).toBe('/')
  expect(app).not.toHaveWarned()
})

describe('an error', () => {
  const fail = () => {
    throw new Error('broken')
  }
  beforeEach(() => void (silenceWarnings(), runner.spyOn(console, 'error').mockImplementation(() => {})))

  test("of a guard rejects, unless the router's onError takes it", async () => {
    const [one, other] = [make(), make()]
    for (const router of [one, other]) router.beforeEach(fail)
    other.onError(() => {})
    await expect(mountApp(App, { router: one })).rejects.toThrow('broken')
    expect(await mountApp(App, { router: other })).toHaveErrored('broken')
  })

  test.each([false, true])(
    "of the page rejects, unless the app's handler takes it (waitForRouter: %s)",
    async (waitForRouter) => {
      const open = (config) => {
        mockRouter({ routes: [{ path: '/', component: { setup: fail, render: () => null } }] })
        return mountApp(App, { waitForRouter, global: { config } })
      }
      await expect(open({})).rejects.toThrow('broken')
      expect(await open({ errorHandler() {} })).toHaveErrored('broken')
    },
  )

  test.each([
    [undefined, {}, "takes the app's root component"],
    [App, { url: 'users' }, 'must be a path that starts with "/"'],
    [App, { router: make(), url: '/closed', waitForRouter: true }, 'would never mount'],
    [App, { router: {} }, 'must be the result of createRouter()'],
    [App, { ulr: '/' }, 'Did you mean "url"'],
    [
      App,
      { url: '/login', global: { plugins: [(app) => app.use(make())] } },
      'Give that router as the option `router`',
    ],
  ])('names a wrong argument (%#)', async (component, options, message) => {
    await expect(mountApp(component, options)).rejects.toThrow(message)
  })
})

describe('getPage', () => {
  twice('finds what was teleported, and nothing of an earlier test', async () => {
    const isOpen = ref(true)
    const close = () => (isOpen.value = false)
    expect(getPage().find('[role=dialog]').exists()).toBe(false)
    mount(() => isOpen.value && h(Teleport, { to: 'body' }, h('button', { role: 'dialog', onClick: close })))

    await getPage().get('[role=dialog]').trigger('click')

    expect(getPage().find('[role=dialog]').exists()).toBe(false)
    isOpen.value = true
  })

  test('says what it cannot do', () => {
    expect(() => getPage().findComponent(App)).toThrow('finds elements, and not components')
    expect(() => getPage().getComponent(App)).toThrow('finds elements, and not components')
    expect(() => getPage('p')).toThrow('getPage().get(selector)')
  })
})
