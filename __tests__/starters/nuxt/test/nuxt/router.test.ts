import './note-process'
import { mountSuspended } from '@nuxt/test-utils/runtime'
import { describe, expect, test, vi } from 'vitest'
import { flushNavigation, getRouter, mockRouter } from 'vitest-environment-vue'
import SaveButton from '~/components/SaveButton.vue'

async function saveTo(to: string) {
  const wrapper = await mountSuspended(SaveButton, { props: { to } })
  await wrapper.trigger('click')
  await flushNavigation()
  return wrapper
}

test.each([1, 2])('each test starts at "/", with no added middleware (%i)', async () => {
  expect([useRoute().path, location.pathname]).toEqual(['/', '/'])
  await navigateTo('/login')
  expect(getRouter()).toBe(useRouter())
  expect(getRouter()).toHaveNavigatedInOrder(['/login'])
  addRouteMiddleware(() => false)
})

test('middleware redirects and blocks', async () => {
  expect(await saveTo('/admin')).toHaveRedirected('/admin', '/login')
  expect(await saveTo('/closed')).toHaveBlockedNavigationTo('/closed')
  useState('user').value = 'Ada'
  expect(await saveTo('/admin')).toBeAtRoute('/admin')
})

test('the `route` option is no navigation', async () => {
  const wrapper = await mountSuspended(SaveButton, { route: '/items/3' })
  expect(wrapper).toBeAtRoute('/items/3')
  expect(wrapper).not.toHaveNavigatedTo('/items/3')
})

test('useRoute() follows initialLocation, and mountSuspended keeps it', async () => {
  mockRouter({ initialLocation: '/items/3?tab=reviews' })
  expect(useRoute().query).toEqual({ tab: 'reviews' })
  const wrapper = await mountSuspended(SaveButton)
  expect(wrapper).toBeAtRoute('/items/3?tab=reviews')
  expect(wrapper).toHaveNavigatedTimes(0)
})

test("a test's own spy sees only later calls", async () => {
  await mountSuspended(SaveButton, { route: '/login' })
  const replace = vi.spyOn(useRouter(), 'replace')
  expect(replace).not.toHaveBeenCalled()
  replace.mockRestore()
})

test("getRouter()'s methods are spies", async () => {
  const { push } = getRouter()
  await saveTo('/login')
  expect(push).toHaveBeenCalledWith('/login')
})

describe('what cannot apply', () => {
  let early: unknown
  try {
    getRouter()
  } catch (error) {
    early = error
  }

  test('says why', () => {
    expect(String(early)).toContain("getRouter() acts on Nuxt's app, which has not started yet")
    expect(() => mockRouter({ routes: [] })).toThrow('the option "routes" cannot apply in Nuxt')
  })
})
