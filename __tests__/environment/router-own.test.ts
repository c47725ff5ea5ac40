import { mount } from '@vue/test-utils'
import { flushNavigation, getRouter, injectRouter } from 'vitest-environment-vue'
import { createMemoryHistory, createRouter, createWebHashHistory, createWebHistory } from 'vue-router'
import { outsideBrowser, runner, twice, wait } from '../support/runner'

const page = (text) => ({ template: `<p>${text}</p>` })
const create = (history) =>
  createRouter({
    history: history(),
    routes: [
      { path: '/', component: page('home') },
      { path: '/cart', name: 'cart', component: page('cart') },
      { path: '/slow', component: page('slow'), beforeEnter: () => wait(10) },
    ],
  })
const App = { template: '<RouterLink to="/cart">go</RouterLink><RouterView />' }

describe.each([
  ['memory', createMemoryHistory],
  ['web', createWebHistory],
  ['hash', createWebHashHistory],
])('with %s history', (_, history) => {
  describe('an injected singleton', () => {
    let router
    beforeAll(() => void (router = create(history)))
    beforeEach(() => void injectRouter(router))

    twice('starts each test afresh, and a click has navigated once trigger resolves', async () => {
      const wrapper = mount(App)
      expect(getRouter()).toBe(router)
      expect([wrapper.get('p').text(), router.hasRoute('added'), router.hasRoute('cart')]).toEqual([
        'home',
        false,
        true,
      ])
      expect(location.href).not.toContain('cart')
      await wrapper.get('a').trigger('click')
      expect(wrapper).toHaveNavigatedTimes(1)
      expect(wrapper.get('p').text()).toBe('cart')
      expect(wrapper).not.toHaveWarned()

      router.beforeEach(() => false)
      router.addRoute({ path: '/added', name: 'added', component: page('added') })
      router.removeRoute('cart')
    })

    twice('does not arrive where the last test was heading', async () => {
      await wait(20)
      expect(router).toBeAtRoute('/')
      expect(router).toHaveNavigatedTimes(0)
      router.push('/slow')
      await wait()
    })

    test('goes back and forward', async () => {
      router.push('/cart')
      runner.useFakeTimers()
      router.back()
      await flushNavigation()
      expect(router).toBeAtRoute('/')
      router.forward()
      await flushNavigation()
      expect(router).toHaveNavigatedInOrder(['/cart', '/', '/cart'])
      router.forward()
      await flushNavigation()
      expect(router).toHaveNavigatedTimes(3)
    })
  })

  describe('an app’s own router', () => {
    twice('is kept and recorded, and a new one never starts on the last test’s page', async () => {
      const router = create(history)
      const wrapper = mount(App, { global: { plugins: [router] } })
      expect(() => expect(wrapper).toBeAtRoute('/')).toThrow('pending: the initial navigation')
      await flushNavigation()
      expect(wrapper.vm.$router).toBe(router)
      expect(wrapper).toBeAtRoute('/')
      await wrapper.get('a').trigger('click')
      await flushNavigation()
      expect(wrapper).toHaveNavigatedTimes(1)
      expect(wrapper).toHaveNavigatedTo({ name: 'cart' })
      expect(wrapper).not.toHaveWarned()
    })
  })
})

describe('a singleton that apps bring', () => {
  const router = create(createMemoryHistory)
  beforeAll(() => router.push('/cart'))

  twice('is not reset by our unmounting', async () => {
    await router.isReady()
    const wrapper = mount(App, { global: { plugins: [router] } })
    expect(wrapper.get('p').text()).toBe('cart')
    await router.push('/')
    router.back()
    await flushNavigation()
    expect(wrapper).toHaveNavigatedTimes(2)
  })
})

describe('a router injected for a whole suite', () => {
  const router = create(createMemoryHistory)
  router.beforeEach((to) => to.path !== '/slow' || '/cart')
  injectRouter(router)

  twice('keeps the guards that it came with', async () => {
    expect(router).toBeAtRoute('/')
    await router.push('/slow')
    expect(router).toHaveRedirected('/slow', '/cart')
  })

  twice('can start one test elsewhere', () => {
    expect(router).toBeAtRoute('/')
    expect(injectRouter(router, { initialLocation: '/slow' })).toBeAtRoute('/slow')
  })
})

outsideBrowser('its history does not move by timers')(
  'advancing fake timers moves the browser’s history, as it does without us',
  async () => {
    const router = create(createWebHistory)
    mount(App, { global: { plugins: [router] } })
    await router.push('/')
    await router.push('/cart')
    runner.useFakeTimers()
    router.back()
    runner.runAllTimers()
    expect(location.pathname).toBe('/')
    await flushNavigation()
    expect(router).toHaveNavigatedTimes(3)
  },
)

test('a spy that the test put on its own router stays a spy', async () => {
  const router = create(createMemoryHistory)
  runner.spyOn(router, 'push')
  const wrapper = mount(App, { global: { plugins: [router] } })
  await wrapper.get('a').trigger('click')
  await flushNavigation()
  expect(router.push).toHaveBeenCalledWith('/cart')
  expect(router).toHaveNavigatedTo('/cart')
})

test('injectRouter refuses what is not a router', () => {
  expect(() => injectRouter({ routes: [] })).toThrow('use mockRouter({ routes })')
})
