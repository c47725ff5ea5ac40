import { mountSuspended, registerEndpoint } from '@nuxt/test-utils/runtime'
import { test } from 'vitest'
import { clickThrough, using } from './steps'

// Each name is a part of the test's failure.
test('failOnError: a navigation failed', () => clickThrough(() => (undefined as any).role))

test('role', async () => {
  addRouteMiddleware(() => (undefined as any).role)
  await mountSuspended(
    using(() => {}),
    { route: '/login' },
  )
})

test('GET http://localhost:3000/api/typo', () => mountSuspended(using(() => useFetch('/api/typo'))))

test('POST http://localhost:3000/api/list', async () => {
  registerEndpoint('/api/list', { method: 'GET', handler: () => [] })
  await $fetch('/api/list', { method: 'POST' }).catch(() => {})
})
