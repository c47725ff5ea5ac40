import { mount } from '@vue/test-utils'
import { injectRouter, mountApp, settle } from 'vitest-environment-vue'
import { h } from 'vue'
import { createMemoryHistory, createRouter, createWebHistory } from 'vue-router'
import { provideSession } from '../support/provide-session'
import { runner, twice } from '../support/runner'

const routes = ['/', '/cart', '/pay'].map((path) => ({ path, component: { render: () => null } }))
const createPlainRouter = () => createRouter({ history: createMemoryHistory(), routes })

/** As Ionic's does, it keeps its own idea of where it is, and provides that. */
function createWrappedRouter(router = createPlainRouter()) {
  const place = {}
  const { install } = router
  router.afterEach((to) => (place.path = to.path))
  router.install = (app) => (app.provide('place', place), install.call(router, app))
  return router
}

describe('a router that wraps Vue Router', () => {
  const router = createWrappedRouter()
  const Place = { inject: ['place'], template: '<p>{{ place.path }}</p>' }
  const hookOfApp = runner.fn()
  router.afterEach(hookOfApp)
  injectRouter(router, { initialLocation: '/cart' })

  twice('hears of its start and of the way back, which no hook of the app does', async () => {
    expect(mount(Place).text()).toBe('/cart')
    expect(hookOfApp).not.toHaveBeenCalled()

    await router.push('/pay')

    expect(mount(Place).text()).toBe('/pay')
    expect(hookOfApp).toHaveBeenCalledTimes(1)
    hookOfApp.mockClear()
  })
})

describe('one that keeps a history of its own', () => {
  const history = createWebHistory()
  const router = createRouter({ history, routes })
  const start = history.state.position
  let pages = []
  history.listen((_to, _from, { direction }) => direction === 'root' && (pages = []))
  router.afterEach((to) => (pages[history.state.position - start] = to.path))
  injectRouter(createWrappedRouter(router), { initialLocation: '/' })

  twice('knows no page of an earlier test', async () => {
    expect([pages, history.state.position]).toEqual([['/'], start])

    await router.push('/cart')
    await router.push('/pay')

    expect(pages).toEqual(['/', '/cart', '/pay'])
  })
})

describe('one that keeps none', () => {
  const router = createPlainRouter()
  const heard = new Set()
  router.afterEach((to) => heard.add(to.path))
  injectRouter(createWrappedRouter(router))

  twice('hears only of real routes', async () => {
    await router.push('/cart')

    expect([...heard]).toEqual(['/', '/cart'])
  })
})

describe('one that opens an app', () => {
  const history = createWebHistory()
  const router = createRouter({ history, routes })
  const heard = []
  history.listen(() => {})
  router.afterEach((to) => heard.push(to.matched[0].path))
  createWrappedRouter(router)

  twice('hears of the page load once, and may throw over the blank page', async () => {
    await mountApp({ render: () => null }, { router, url: '/cart' })

    expect(heard.splice(0)).toEqual(['/cart'])
  })
})

describe('one that is a copy of the router', () => {
  const inner = createPlainRouter()
  const router = createWrappedRouter({ ...inner, install: (app) => inner.install(app) })
  const Place = {
    inject: ['place'],
    template: `<button @click="$router.push('/pay')">{{ place.path }}</button>`,
  }

  twice('opens an app in each test', async () => {
    const wrapper = await mountApp(Place, { router, url: '/cart' })
    expect(wrapper).toBeAtRoute('/cart')

    await wrapper.get('button').trigger('click')
    await settle()

    expect(wrapper).toHaveNavigatedTo('/pay')
  })
})

describe('an install that registers more', () => {
  const Page = { template: '<p v-title>{{ $brand }} {{ year }}</p>' }
  function createExtendedRouter() {
    const router = createPlainRouter()
    const { install } = router
    router.install = (app) => {
      app
        .use((real, brand) => (real.config.globalProperties.$brand = brand), 'Shop')
        .mixin({ data: () => ({ year: 2000 }) })
        .directive('title', (element) => (element.title = 'Set'))
      install.call(router, app)
    }
    return router
  }

  test.each([
    ['injectRouter', (router) => (injectRouter(router), mount(Page))],
    ['mountApp', (router) => mountApp(Page, { router })],
  ])('does so with %s', async (_, open) => {
    const wrapper = await open(createExtendedRouter())

    expect(wrapper.get('p').html()).toBe('<p title="Set">Shop 2000</p>')
  })
})

test('an outlet that asks once for a lazy first page shows it', async () => {
  const router = createWrappedRouter()
  router.addRoute({ path: '/lazy', component: async () => ({ template: '<p>Lazy</p>' }) })
  injectRouter(router, { initialLocation: '/lazy' })
  const [record] = router.currentRoute.value.matched
  const view = record.components.default

  const wrapper = mount({ render: () => h('main', h(view)) })
  await settle()

  expect(wrapper.text()).toBe('Lazy')
  expect(record).toBe(router.resolve('/lazy').matched[0])
})

test('the first hook of any other router does not hear of its start', () => {
  const router = createPlainRouter()
  const hook = runner.fn()
  router.afterEach(hook)
  router.install = router.install.bind(router)

  injectRouter(router, { initialLocation: '/cart' })

  expect(hook).not.toHaveBeenCalled()
})

describe('a router whose install provides more', () => {
  const heard = []
  const note = (to) => heard.push(to.path)
  function provide(router, value) {
    const { install } = router
    return Object.assign(router, { install: (app) => install.call(router, app.provide('extra', value)) })
  }
  function passOn(router) {
    const { install } = router
    return Object.assign(router, { install: (app) => install.call(router, app) })
  }
  const cases = [
    ['a number', (router) => provide(router, 2), note],
    ['itself', (router) => provide(router, router), note],
    ['an object, from another file', provideSession, note],
    ['an object, behind another patch', (router) => passOn(provideSession(router)), note],
    ['an object, with a hook that takes no route', provideSession, () => heard.push('/pay')],
    ['an object, with a spy', provideSession, runner.fn(note)],
  ]

  describe.each(cases)('%s', (_, extend, hook) => {
    const router = extend(createPlainRouter())
    router.afterEach(hook)
    injectRouter(router, { initialLocation: '/cart' })

    twice("tells the app's first hook only of navigations", async () => {
      await router.push('/pay')

      expect(heard.splice(0)).toEqual(['/pay'])
    })
  })
})
