/** @vitest-environment-options { "vue": { "teleportTargets": ["modals"] } } */
import './note-process'
import { mountSuspended } from '@nuxt/test-utils/runtime'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { getRouter, mockRouter, mountComposable, settle } from 'vitest-environment-vue'

test("a file's comment with our options leaves Nuxt's own alone", () => {
  expect(document.querySelectorAll('#modals, #__nuxt')).toHaveLength(2)
  expect(useRuntimeConfig().public.shop).toBe('Shop')
})

// Each test first checks what its own first round would have left.
describe.each([1, 2])('round %i', () => {
  test.each([
    ['a plugin', () => useNuxtApp().$token],
    ['a test', () => useCookie('token')],
    ['a component', () => mountComposable(() => useCookie('token')).result],
  ])('a cookie that %s sets', async (_, use) => {
    await settle()
    expect(document.cookie).not.toContain('token')
    expect([useNuxtApp().$token.value, use().value]).toEqual([undefined, undefined])
    use().value = 'signed in'
  })

  test.each([{ secure: true }, { maxAge: 60 }, { path: '/items' }])('a cookie with %o', async (options) => {
    mockRouter({ initialLocation: '/items/1' })
    const session = useCookie('session', options)
    expect(session.value).toBeUndefined()
    session.value = 'signed in'
    await settle()
  })

  test('both configs', () => {
    expect([useAppConfig().theme.name, useRuntimeConfig().public]).toMatchObject(['light', { shop: 'Shop' }])
    updateAppConfig({ theme: { name: 'dark' } })
    useRuntimeConfig().public.shop = 'Other'
  })

  test("a spy on a config's getter is left to the test", () => {
    vi.restoreAllMocks()
    expect(useRuntimeConfig().app.baseURL).toBe('/')
    vi.spyOn(useRuntimeConfig(), 'app', 'get').mockReturnValue({ ...useRuntimeConfig().app, cdnURL: '/cdn' })
  })

  test('the layout', async () => {
    expect(useRoute().meta.layout).toBeUndefined()
    await navigateTo('/?again')
    expect(useRoute().meta.layout).toBeUndefined()
    setPageLayout('office')
  })

  test('the layout of the first route', () => {
    expect(useRoute().meta.layout).toBeUndefined()
    setPageLayout('office')
  })

  const heard: string[] = []
  test('hooks', async () => {
    const { hook, hooks, callHook } = useNuxtApp()
    await callHook('app:error:cleared', {})
    expect(heard).toEqual([])
    mountComposable(() => hook('app:error:cleared', () => void heard.push('component')))
    hooks.hookOnce('app:error:cleared', () => void heard.push('once'))
  })

  test('the head', async () => {
    const count = useState('count', () => 0)
    expect([document.title, document.querySelector('meta[name=description]')]).toEqual(['', null])
    count.value++
    mountComposable(() => (useHead({ title: 'Shop' }), useSeoMeta({ description: 'Fruit' })))
    await settle()
    expect(document.title).toBe('Shop')
    useHead({ titleTemplate: () => `left over ${count.value}` })
    await settle()
    await useNuxtApp().callHook('page:start')
  })

  test('preview mode', () => {
    const onEnable = vi.fn()
    mockRouter({ initialLocation: '/?preview=true' })
    mountComposable(() => usePreviewMode({ onEnable })).unmount()
    expect(onEnable).toHaveBeenCalledTimes(1)
  })

  test.each([1, 2, 3])("a component's tags in the head (%i)", async () => {
    expect([document.querySelector('meta[name=description]'), document.documentElement.lang]).toEqual([
      null,
      'en',
    ])
    mountComposable(() => useSeoMeta({ description: 'Fruit' }))
    await settle()
  })

  test('the loading indicator and the announcers', () => {
    const [indicator, announcers] = [useLoadingIndicator(), [useAnnouncer(), useRouteAnnouncer()]]
    expect([indicator.isLoading.value, ...announcers.map(({ message }) => message.value)]).toEqual([
      false,
      '',
      '',
    ])
    indicator.start({ force: true })
    for (const { polite } of announcers) polite('Saved')
  })

  test("the app's provide", () => {
    expect(useNuxtApp()).not.toHaveProperty('$extra')
    useNuxtApp().provide('extra', 1)
    expect(useNuxtApp().$extra).toBe(1)
  })

  test("state that a plugin's middleware takes from the route", async () => {
    expect(useNuxtApp().$section.value).toBe('')
    await navigateTo('/items/2')
    expect(useNuxtApp().$section.value).toBe('items')
  })

  test('a guard', async () => {
    await navigateTo('/login')
    expect(getRouter()).toHaveNavigatedInOrder(['/login'])
    useRouter().beforeEach(() => false)
  })

  let endLastCheck = () => {}
  test.each(['never ends', 'ends in the next test', 'is pending again'])(
    'a middleware that %s',
    async (how) => {
      endLastCheck()
      await settle()
      for (const to of ['/admin', '/items/1']) await navigateTo(to)
      expect(getRouter()).toHaveNavigatedInOrder(['/login', '/items/1'])

      await new Promise<void>((begin) => {
        addRouteMiddleware(async () => {
          begin()
          await new Promise<void>((end) => how.includes('next test') && (endLastCheck = end))
          return navigateTo('/items/9')
        })
        void navigateTo('/login')
      })
    },
  )
})

test('preview mode, outside a component', () => {
  expect(usePreviewMode().enabled.value).toBe(false)
})

describe('what a beforeAll sets up', () => {
  const heard = vi.fn()
  let indicator: ReturnType<typeof useLoadingIndicator>
  beforeAll(async () => {
    useCookie('token').value = 'of the suite'
    updateAppConfig({ theme: { name: 'blue' } })
    useNuxtApp().hook('app:error:cleared', heard)
    indicator = useLoadingIndicator()
    await mountSuspended({ setup: () => void useHead({ title: 'Suite' }), render: () => null })
    await settle()
  })
  afterAll(() => expect(useCookie('token').value).toBe('of the suite'))

  test.each([1, 2])('lasts, and is put back after each test (%i)', async () => {
    heard.mockClear()
    await clearError()
    await settle()
    expect(heard).toHaveBeenCalledTimes(1)
    expect([useNuxtApp().$token.value, useAppConfig().theme.name]).toEqual(['of the suite', 'blue'])
    expect([document.title, indicator.isLoading.value]).toEqual(['Suite', false])

    useNuxtApp().$token.value = 'of a test'
    updateAppConfig({ theme: { name: 'dark' } })
    useHead({ title: 'Test' })
    indicator.start({ force: true })
  })
})

test('and it ends with its suite', () => {
  expect([useNuxtApp().$token.value, useAppConfig().theme.name, document.title]).toEqual([
    undefined,
    'light',
    '',
  ])
})
