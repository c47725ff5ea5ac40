import './note-process'
import { registerEndpoint } from '@nuxt/test-utils/runtime'
import { expect, test, vi } from 'vitest'
import { mountApp, settle } from 'vitest-environment-vue'
import App from '~/app.vue'

const openStock = (count: number) => (
  registerEndpoint('/api/stock', () => count),
  mountApp({ url: '/stock' })
)

test('opens the home page', async () => {
  expect((await mountApp()).get('main').text()).toBe('Home')
})

test.each([1, 2])('a page has its layout, its data and its title, and its links work (%i)', async (count) => {
  const app = await openStock(count)
  expect(app.text()).toBe(`Back office: ${count} left Item`)
  expect(app).toHaveNavigatedTimes(0)
  await settle()
  expect(document.title).toBe('Stock')

  await app.get('a').trigger('click')
  await settle({ timeout: 20_000 })
  expect(app.get('main').text()).toBe('Item /items/1')
  expect(app).toHaveNavigatedTo('/items/1')
})

test('middleware runs as on a page load, also for "/"', async () => {
  const seen: string[][] = []
  addRouteMiddleware((to, from) => void seen.push([to.fullPath, from.fullPath]))
  await mountApp()
  expect(seen).toEqual([['/', '/']])
})

test('a middleware or a page may redirect', async () => {
  const app = await mountApp(undefined, { url: '/admin' })
  expect(app).toHaveRedirected('/admin', '/login')
  expect(app.text()).toBe('Log in')
  app.unmount()
  expect((await openStock(100)).text()).toBe('Log in')
})

test('a path without a page shows the error page, which leads back', async () => {
  const app = await mountApp({ url: '/nowhere' })
  expect(app.get('h1').text()).toBe('Error 404')
  expect(app).toHaveErrored('Page not found')
  expect(app).not.toHaveBlockedNavigationTo('/nowhere')

  await app.get('button').trigger('click')
  await settle({ timeout: 20_000 })
  expect(app.text()).toBe('Home')
})

test('so does a page that a middleware refuses', async () => {
  const app = await mountApp({ url: '/closed' })
  expect(app.get('h1').text()).toBe('Error 404')
  expect(app).toHaveBlockedNavigationTo('/closed')
})

test('createError in a middleware shows its status', async () => {
  addRouteMiddleware(() => abortNavigation({ statusCode: 403 }))
  expect((await mountApp()).get('h1').text()).toBe('Error 403')
})

test('so does createError in a page', async () => {
  expect((await openStock(0)).get('h1').text()).toBe('Error 410')
})

test('a second opening has an error of its own, also with a root of your own', async () => {
  ;(await openStock(0)).unmount()
  expect((await mountApp(App, { url: '/closed' })).text()).toContain('Error 404')
})

test('after a redirect to another site, nothing is shown', async () => {
  addRouteMiddleware(() => navigateTo('https://login.example/', { external: true }))
  const app = await mountApp()
  expect(app.text()).toBe('')
  expect(window).toHaveNavigatedTo('https://login.example/')
  expect(app).not.toHaveErrored()
})

test('showError replaces the page', async () => {
  const app = await mountApp()
  showError({ statusCode: 503 })
  await settle({ timeout: 20_000 })
  expect(app.get('h1').text()).toBe('Error 503')
})

test('any other error of a page rejects', async () => {
  await expect(openStock(-1)).rejects.toThrow('Less than none')
})

test('any other error of a middleware rejects too', async () => {
  addRouteMiddleware(() => Promise.reject(new RangeError('Broken')))
  await expect(mountApp()).rejects.toThrow(RangeError)
  await expect(navigateTo('/login')).rejects.toThrow()
})

test('it opens under fake timers', async () => {
  vi.useFakeTimers()
  const app = await openStock(5).finally(vi.useRealTimers)
  expect(app.text()).toContain('5 left')
})

test('it takes a root of your own, and no router', async () => {
  expect((await mountApp(App, { url: '/items/2' })).text()).toBe('Item /items/2')
  await expect(mountApp(App, { router: useRouter() })).rejects.toThrow('the framework makes the router')
})
