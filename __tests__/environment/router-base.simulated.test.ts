/** @jest-environment-options { "vue": { "instantNavigation": false } }
 */
// Random route tables, each run through our router and through Vue Router alone. A browser reads no docblock.
import { mount } from '@vue/test-utils'
import fc from 'fast-check'
import { flushNavigation, injectRouter, mockRouter } from 'vitest-environment-vue'
import { h } from 'vue'
import { createMemoryHistory, createRouter, RouterView, START_LOCATION } from 'vue-router'
import { silenceWarnings } from '../support/runner'
import { visit } from './views/visit'

const settings = { seed: 20261224, numRuns: 150 }
const answer = fc.constantFrom(undefined, undefined, true, false, '/out', '/')
const record = fc.record({
  lazy: fc.boolean(),
  enter: answer,
  viewEnter: fc.constantFrom(undefined, true, false, '/out'),
})
const table = fc.record({
  root: record.filter(({ enter }) => enter !== '/'),
  home: record.filter(({ enter }) => enter !== '/'),
  a: record,
  b: record.filter(({ enter }) => enter !== '/'),
  homeRedirect: fc.constantFrom(undefined, '/b', () => '/b'),
  global: fc.constantFrom(undefined, 'sync', 'async', 'next'),
})
const step = fc.record({
  to: fc.constantFrom('/', '/', '/a', '/b', '/b?x=1', '/old', '/nowhere', '/out'),
  by: fc.constantFrom('test', 'method', 'helper'),
})
const callers = {
  test: (router, to) => [router.push(to)],
  method: (router, to) => ({ open: () => [router.push(to)] }).open(),
  helper: visit,
}
const own = (routes) => createRouter({ routes, history: createMemoryHistory() })
const makers = {
  mockRouter: (routes) => mockRouter({ routes }),
  injectRouter: (routes) => injectRouter(own(routes)),
}

function build(make, shape, ran) {
  const guard = (name, result) => (result === undefined ? undefined : () => (ran.push(name), result))
  const route = (path, name, more) => {
    const { lazy, enter, viewEnter } = shape[name]
    const view = {
      render: () => h('p', [name, h(RouterView)]),
      beforeRouteEnter: guard(`view ${name}`, viewEnter),
    }
    return { path, beforeEnter: guard(name, enter), component: lazy ? async () => view : view, ...more }
  }
  const home = shape.homeRedirect ? { path: '', redirect: shape.homeRedirect } : route('', 'home')
  const router = make([
    route('/', 'root', {
      children: [home, route('a', 'a'), route('b', 'b'), { path: 'old', redirect: '/' }],
    }),
    { path: '/out', component: { render: () => 'out' } },
    { path: '/:rest(.*)*', redirect: '/' },
  ])
  const note = (to) => void ran.push(`global ${to.path}`)
  const guards = { sync: note, async: async (to) => note(to), next: (to, _, next) => (note(to), next()) }
  if (shape.global) router.beforeEach(guards[shape.global])
  return router
}

/** How a promise ends, and after how many microtasks. */
async function timed(promise) {
  let outcome
  promise.then(
    (value) => (outcome = ['resolved', value?.type]),
    (error) => (outcome = ['rejected', error.type]),
  )
  let microtasks = 0
  for (; !outcome && microtasks < 1000; microtasks++) await undefined
  return [microtasks, outcome]
}

beforeEach(() => void silenceWarnings())

describe.each(Object.entries(makers))('%s', (_, make) => {
  test('with no app, runs the same guards in the same order, with the same results and microtasks', () =>
    fc.assert(
      fc.asyncProperty(table, fc.array(step, { minLength: 1, maxLength: 4 }), async (shape, steps) => {
        async function story(makeRouter) {
          const ran = []
          const router = build(makeRouter, shape, ran)
          router.afterEach(
            (to, from, failure) =>
              void ran.push([to.fullPath, from === START_LOCATION || from.fullPath, failure?.type]),
          )
          for (const { to, by } of steps) {
            const [pushed] = await callers[by](router, to)
            ran.push(await timed(pushed))
          }
          return ran
        }
        expect(await story(make)).toEqual(await story(own))
      }),
      settings,
    ))

  test('isReady ends with the first navigation, in the same microtask', () =>
    fc.assert(
      fc.asyncProperty(table, step, async (shape, { to }) => {
        async function story(makeRouter) {
          const router = build(makeRouter, shape, [])
          const pushed = router.push(to)
          const ending = await timed(router.isReady())
          await pushed
          return ending
        }
        expect(await story(make)).toEqual(await story(own))
      }),
      settings,
    ))

  test('with an app mounted, the first navigation meets the guards of a real first one', () =>
    fc.assert(
      fc.asyncProperty(table, step, async (shape, { to, by }) => {
        // The start is /b then, and a page that only changes its query stays where it is.
        fc.pre(!(shape.homeRedirect && to === '/b?x=1'))
        async function story(makeRouter, isMounted) {
          const ran = []
          const router = build(makeRouter, shape, ran)
          const wrapper = isMounted && mount(RouterView)
          await flushNavigation()
          const [pushed] = await callers[by](router, to)
          const failure = await pushed
          if (wrapper) wrapper.unmount()
          return [ran, failure?.type ?? router.currentRoute.value.fullPath]
        }
        expect(await story(make, true)).toEqual(await story(own, false))
      }),
      { ...settings, numRuns: 80 },
    ))
})

test('app code that pushes and awaits a tick still reads the old route', async () => {
  const wrapper = mount({
    template: '<button @click="next" />',
    methods: {
      async next() {
        this.$router.replace({ query: { page: 2 } })
        await this.$nextTick()
        this.$emit('load', this.$route.fullPath)
      },
    },
  })
  await wrapper.trigger('click')
  await flushNavigation()

  expect(wrapper).toHaveEmitted('load', '/')
})
