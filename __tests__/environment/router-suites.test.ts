import { injectRouter } from 'vitest-environment-vue'
import { createMemoryHistory, createRouter, createWebHistory } from 'vue-router'
import { twice } from '../support/runner'

describe.each([
  ['memory', createMemoryHistory, undefined],
  ['web', createWebHistory, '/outer'],
])('suites that inject one router on a %s history', (_, createHistory, outer) => {
  const router = createRouter({ history: createHistory(), routes: [{ path: '/:any(.*)', component: {} }] })
  const startsAt = (path) =>
    twice(`a test starts at ${path}`, async () => {
      expect([router.currentRoute.value.path, router.options.history.location]).toEqual([path, path])
      await router.push('/away')
    })

  if (outer) injectRouter(router, { initialLocation: outer })
  if (outer) startsAt(outer)

  describe.each(['/a', '/b'])('each have their own start', (initialLocation) => {
    injectRouter(router, { initialLocation })
    startsAt(initialLocation)
  })
})
