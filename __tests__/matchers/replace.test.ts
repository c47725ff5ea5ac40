import { mount } from '@vue/test-utils'
import { flushNavigation, getRouter, mockRouter } from 'vitest-environment-vue'
import { createMemoryHistory, createRouter } from 'vue-router'
import routerPackage from 'vue-router/package.json'
import { failureOf } from '../support/runner'

const Page = { template: '<p />' }
const routes = [{ path: '/:any(.*)', component: Page }]
// The oldest Vue Router ignores the `replace` of a guard's redirect, and adds an entry to the history.
const guardsCanReplace = routerPackage.version !== '4.0.12'
const routers = {
  'the default router': async () => getRouter(),
  'the default router of a component': async () => (mount(Page), getRouter()),
  'a router that has started': async () => mockRouter({ routes, initialLocation: '/start' }),
  async "an app's own router"() {
    const router = createRouter({ history: createMemoryHistory(), routes })
    mount(Page, { global: { plugins: [router] } })
    return router.isReady().then(() => router)
  },
}

describe.each(Object.entries(routers))('%s', (_, make) => {
  test.each([
    ['push', '/a', false],
    ['replace', '/a', true],
    ['push', { path: '/a', replace: true }, true],
  ])('tells %s(%j)', async (method, to, replace) => {
    const router = await make()
    await router[method](to)
    expect(router).toHaveNavigatedTo({ path: '/a', replace })
    expect(router).not.toHaveNavigatedTo({ path: '/a', replace: !replace })
  })

  test("tells a guard's redirect, a refusal and a step back", async () => {
    const router = await make()
    router.beforeEach(({ path }) => (path === '/b' ? { path: '/c', replace: true } : path !== '/no'))
    for (const path of ['/first', '/a', '/b']) await router.push(path)
    await router.replace('/no')
    router.back()
    await flushNavigation()

    expect(router).toHaveRedirected({ path: '/b', replace: false }, { path: '/c', replace: guardsCanReplace })
    expect(router).toHaveBlockedNavigationTo({ path: '/no', replace: true })
    expect(router).toHaveLastNavigatedTo({ path: guardsCanReplace ? '/first' : '/a', replace: false })
  })
})

test('a first push to the start is no replace', async () => {
  mount(Page)
  await getRouter().push('/')
  expect(getRouter()).toHaveNavigatedTo({ path: '/', replace: false })
})

test('a failure shows the difference', async () => {
  await getRouter().push('/a')
  expect(failureOf(() => expect(getRouter()).toHaveNavigatedTo({ path: '/a', replace: true }))).toContain(
    '+ replace: false',
  )
})

test('it throws where it cannot know', async () => {
  const router = getRouter()
  router.setNextGuardReturn({ path: '/b', replace: true })
  await router.push('/a')

  expect(() => expect(router).not.toHaveNavigatedTo({ path: '/b', replace: true })).toThrow(
    'it is not known whether',
  )
  expect(() => expect(router).not.toBeAtRoute({ path: '/b', replace: true })).toThrow(
    'a route has no "replace"',
  )
  expect(() => expect(window).not.toHaveNavigatedTo({ replace: true })).toThrow(
    'a page load has no "replace"',
  )
  expect(() => expect(router).not.toHaveNavigatedTo({ replace: 1 })).toThrow('must be true or false')
})
