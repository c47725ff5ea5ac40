import './note-process'
import { mountSuspended, registerEndpoint } from '@nuxt/test-utils/runtime'
import { expect, test } from 'vitest'
import { mountApp, settle } from 'vitest-environment-vue'
import Stairs from '~/components/Stairs.vue'
import { clickThrough, using } from './steps'

test('an error in a middleware is a record', async () => {
  const wrapper = await clickThrough(() => (undefined as any).role)
  expect(wrapper).toHaveErrored(TypeError)
  expect(wrapper).not.toHaveNavigatedTo('/login')
})

test.each([
  ['an Error for abortNavigation', () => abortNavigation(new Error('Members only'))],
  ['abortNavigation', () => abortNavigation('Members only')],
  [
    'createError',
    () => Promise.reject(createError({ statusCode: 403, message: 'Members only', fatal: true })),
  ],
])('a middleware may refuse with %s', async (_, refuse) => {
  expect(await clickThrough(refuse)).toBeAtRoute('/')
})

test("an error that the app's onError takes fails no test", async () => {
  const taken: string[] = []
  useRouter().onError((error) => taken.push(error.message))
  await clickThrough(() => Promise.reject(new Error('Offline')))
  expect(taken).toEqual(['Offline'])
})

test('showError is a record', async () => {
  const wrapper = await mountSuspended(using(() => showError('Gone')))
  expect(wrapper).toHaveErrored('Gone')
})

test('an error in useAsyncData is a record, and is handled', async () => {
  const wrapper = await mountSuspended(
    using(() => useAsyncData('user', () => Promise.reject(new RangeError('No')))),
  )
  expect(wrapper).toHaveErrored(RangeError)
  await useAsyncData('other', () => Promise.reject(new Error('Unclaimed')))
})

test('an endpoint may answer 404', async () => {
  registerEndpoint('/api/gone', () => Promise.reject(createError({ statusCode: 404 })))
  const { error } = await useFetch('/api/gone')
  expect(error.value?.statusCode).toBe(404)
})

test("a request for a module's own server route fails no test", async () => {
  await expect($fetch('/api/_module/session')).rejects.toThrow('404')
})

test('what composables keep for themselves is no leak', async () => {
  const wrapper = await clickThrough(() => {
    useCookie('visit', { maxAge: 60 }).value = 'now'
    useHead({ title: 'Checked' })
    useLoadingIndicator()
    onNuxtReady(() => {})
  })
  await settle()
  expect(wrapper).toHaveNavigatedTo('/login')
})

test("mountSuspended's copy of a recursive component causes no warning", async () => {
  const wrapper = await mountSuspended(Stairs, { props: { steps: 2 } })
  expect(wrapper.findAll('li')).toHaveLength(3)
  expect(wrapper).not.toHaveWarned()
})

test('mountApp rejects with an error of a middleware', async () => {
  addRouteMiddleware(() => (undefined as any).role)
  await expect(mountApp()).rejects.toThrow(TypeError)
})
