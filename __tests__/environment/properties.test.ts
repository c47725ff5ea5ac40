import { mount } from '@vue/test-utils'
import fc from 'fast-check'
import { flushNavigation, mockRouter, mockStore } from 'vitest-environment-vue'
import { createMemoryHistory, createRouter } from 'vue-router'

const settings = { seed: 20261221, numRuns: 60 }
const View = { render: () => null }
const routes = [
  { path: '/', component: View },
  { path: '/a/:id', name: 'a', component: View },
  { path: '/b', redirect: '/a/9' },
  { path: '/closed', component: View, beforeEnter: () => false },
  { path: '/sent', component: View, beforeEnter: async () => '/' },
]
const location = fc.constantFrom('/', '/a/1', '/a/1?x=1', '/b', '/closed', '/sent', {
  name: 'a',
  params: { id: 2 },
})
const moves = fc.array(
  fc.oneof(
    fc.tuple(fc.constantFrom('push', 'replace'), location),
    fc.tuple(fc.constant('go'), fc.integer({ min: -3, max: 3 })),
  ),
)

function passes(assertion) {
  try {
    assertion()
    return true
  } catch (error) {
    expect(error.message).toContain('Expected')
    return false
  }
}

test('for any records, a matcher and its .not disagree, and both agree with a plain count', () => {
  const name = fc.constantFrom('a', 'b', 'c')
  const call = fc.tuple(name, fc.constantFrom(0, '', null, [1], { n: 1 }))
  fc.assert(
    fc.property(fc.array(call), call, fc.integer({ min: 1, max: 3 }), (calls, [type, payload], n) => {
      const store = mockStore()
      const wrapper = mount(View)
      for (const args of calls)
        for (const send of [wrapper.vm.$emit, store.commit, store.dispatch]) send(...args)
      const payloads = calls.filter(([other]) => other === type).map(([, value]) => JSON.stringify(value))
      const wanted = JSON.stringify(payload)
      for (const verb of ['Emitted', 'Committed', 'Dispatched']) {
        for (const [matcher, args, truth] of [
          [`toHave${verb}`, [type, payload], payloads.includes(wanted)],
          [`toHave${verb}Times`, [type, n], payloads.length === n],
          [`toHaveLast${verb}`, [type, payload], payloads.at(-1) === wanted],
          [`toHaveNth${verb}`, [n, type, payload], payloads[n - 1] === wanted],
          [`toHave${verb}InOrder`, [[type, [type, payload]]], payloads.includes(wanted, 1)],
        ]) {
          expect([
            passes(() => expect(wrapper)[matcher](...args)),
            passes(() => expect(wrapper).not[matcher](...args)),
          ]).toEqual([truth, !truth])
        }
      }
    }),
    { ...settings, numRuns: 30 },
  )
})

test('the mock router and a real one end at the same location', () =>
  fc.assert(
    fc.asyncProperty(moves, async (steps) => {
      const mock = mockRouter({ routes })
      const real = createRouter({ routes, history: createMemoryHistory() })
      await real.push('/')
      for (const [method, argument] of steps) {
        for (const router of [mock, real]) router[method](argument)
        await flushNavigation()
        expect(mock.currentRoute.value.fullPath).toBe(real.currentRoute.value.fullPath)
      }
    }),
    settings,
  ))

test('after any moves, a reset router behaves as a new one', () =>
  fc.assert(
    fc.asyncProperty(moves, moves, async (before, after) => {
      const [used, fresh] = [mockRouter({ routes }), mockRouter({ routes })]
      for (const [method, argument] of before) used[method](argument)
      await flushNavigation()
      used.beforeEach(() => false)
      used.reset()
      for (const [method, argument] of after) {
        for (const router of [used, fresh]) router[method](argument)
        await flushNavigation()
        expect(used.currentRoute.value.fullPath).toBe(fresh.currentRoute.value.fullPath)
      }
      expect(used.push.mock.calls).toEqual(fresh.push.mock.calls)
    }),
    settings,
  ))

test('after any operations, a reset store equals a new one', () => {
  const key = fc.constantFrom('a', 'b', 'list')
  const operations = {
    set: (store, name, value) => (store.state[name] = value),
    remove: (store, name) => delete store.state[name],
    nest: (store, name, value) =>
      typeof store.state[name] === 'object' && store.state[name] && (store.state[name][0] = value),
    getter: (store, name, value) => (store.getters[name] = value),
    commit: (store, name, value) => store.commit(name, value),
    module: (store, name) =>
      store.hasModule(`m${name}`) ||
      store.registerModule(`m${name}`, { state: {}, getters: { [`g${name}`]: () => 1 } }),
    replace: (store) => store.replaceState({ ...store.state }),
  }
  fc.assert(
    fc.property(
      fc.jsonValue(),
      fc.array(fc.tuple(fc.constantFrom(...Object.keys(operations)), key, fc.jsonValue())),
      (a, steps) => {
        const options = { state: { a, list: [1, { n: 2 }] }, getters: { a: 1 } }
        const [used, fresh] = [mockStore(options), mockStore(options)]
        for (const [operation, ...args] of steps) operations[operation](used, ...args)
        used.reset()
        const describe = (store) =>
          JSON.stringify([store.state, { ...store.getters }, store.commit.mock.calls])
        expect(describe(used)).toBe(describe(fresh))
        expect(used).not.toHaveCommitted()
      },
    ),
    settings,
  )
})
