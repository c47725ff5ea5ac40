import { mount } from '@vue/test-utils'
import { injectRouter, mockRouter, settle } from 'vitest-environment-vue'
import { h } from 'vue'
import { createMemoryHistory, createRouterMatcher, RouterView } from 'vue-router'
import {
  createFixedResolver,
  DataLoaderPlugin,
  defineBasicLoader,
  experimental_createRouter,
  MatcherPatternPathStatic,
  normalizeRouteRecord,
  reroute,
} from 'vue-router/experimental'
import { twice, wait } from '../support/runner'

describe('the data loader of a lazy page', () => {
  test.each([{ initialLocation: '/users/1' }, { guards: false }])('runs with %j', async (options) => {
    const useUser = defineBasicLoader(async ({ params }) =>
      params.id === 'secret' ? reroute('/') : params.id,
    )
    const view = { setup: () => ({ ...useUser() }), template: '<p>{{ data }}</p>', beforeRouteLeave() {} }
    const routes = [
      { path: '/', component: { render: () => null } },
      {
        path: '/users/:id',
        component: async () => ({ [Symbol.toStringTag]: 'Module', useUser, default: view }),
      },
    ]
    const router = mockRouter({ routes, ...options })
    const wrapper = mount(
      { template: '<RouterView />' },
      { global: { plugins: [[DataLoaderPlugin, { router }]] } },
    )
    await settle()

    for (const id of ['2', '3']) {
      await router.push(`/users/${id}`)
      await settle()
      expect(wrapper.text()).toBe(id)
    }
    await router.push('/users/secret')
    expect(wrapper).toBeAtRoute('/')
  })
})

describe('the experimental router', () => {
  const page = (name, path, view = { render: () => h('p', name) }) =>
    normalizeRouteRecord({ name, path: new MatcherPatternPathStatic(path), components: { default: view } })
  const create = () =>
    experimental_createRouter({
      history: createMemoryHistory(),
      resolver: createFixedResolver([
        page('home', '/'),
        page('about', '/about'),
        page('lazy', '/lazy', async () => ({ render: () => h('p', 'lazy') })),
      ]),
    })

  test('is recorded in global.plugins', async () => {
    const router = create()
    const wrapper = mount(RouterView, { global: { plugins: [router] } })
    await settle()

    await router.push('/about')

    expect(wrapper).toHaveNavigatedTo({ name: 'about' })
  })

  describe('when injected', () => {
    const router = injectRouter(create())

    twice('navigates, and is put back with its guards', async () => {
      const wrapper = mount(RouterView)
      expect(wrapper.text()).toBe('home')

      await router.push('/about')
      await router.setQuery({ tab: ['2'] })
      expect([wrapper.text(), router.currentRoute.value.fullPath]).toEqual(['about', '/about?tab=2'])
      router.beforeEach(() => false)
      await router.push('/')

      expect(wrapper).toHaveNavigatedTo('/about')
      expect(wrapper).toHaveBlockedNavigationTo('/')
    })

    test('drops the navigation under way on a reset', async () => {
      let letPass
      router.beforeEach(() => new Promise((done) => (letPass = done)))
      const navigation = router.push('/about')
      await wait()

      router.reset()
      letPass(true)
      await navigation

      expect(router).toBeAtRoute('/')
    })
  })

  test('starts at a lazy route', async () => {
    injectRouter(create(), { initialLocation: '/lazy' })
    const wrapper = mount(RouterView)
    await settle()
    expect(wrapper.text()).toBe('lazy')
  })
})

test('a reset drops the navigation of a router whose matcher takes no new route', async () => {
  const fixed = createRouterMatcher([{ path: '/:page?', component: { render: () => null } }], {})
  const addRoute = () => {
    throw new Error('The routes are fixed.')
  }
  const router = mockRouter({ matcher: { ...fixed, addRoute } })
  let letPass
  router.beforeEach(() => new Promise((resolve) => (letPass = resolve)))
  const navigation = router.push('/about')
  await wait()

  router.reset()
  letPass(true)
  await navigation

  expect(router).toBeAtRoute('/')
  expect(console).not.toHaveWarned()
})
