// Random inputs, each run through our mock and through the library alone.
import { mount } from '@vue/test-utils'
import fc from 'fast-check'
import { createPinia, defineStore } from 'pinia'
import { flushNavigation, mockRouter, mockStore } from 'vitest-environment-vue'
import { createApp, h } from 'vue'
import { createMemoryHistory, createRouter, RouterView } from 'vue-router'
import { createStore } from 'vuex'

const settings = { seed: 20261223, numRuns: 60 }

describe('a route table', () => {
  const answer = fc.constantFrom(undefined, undefined, true, false, '/out')
  const record = fc.record({
    lazy: fc.boolean(),
    enter: answer,
    viewEnter: answer,
    leave: fc.constantFrom(undefined, true, false),
  })
  const table = fc.record({ root: record, a: record, b: record, deep: record, global: fc.boolean() })
  const paths = fc.array(fc.constantFrom('/a', '/a/deep', '/b', '/b?x=1', '/old', '/out'), {
    minLength: 1,
    maxLength: 5,
  })

  async function story(make, shape, visits) {
    const ran = []
    const guard = (name, result) => (result === undefined ? undefined : () => (ran.push(name), result))
    const route = (path, name, children) => {
      const { lazy, enter, viewEnter, leave } = shape[name]
      const view = {
        render: () => h('p', [name, h(RouterView)]),
        beforeRouteEnter: guard(`view ${name}`, viewEnter),
        beforeRouteLeave: guard(`leave ${name}`, leave),
      }
      return { path, children, beforeEnter: guard(name, enter), component: lazy ? async () => view : view }
    }
    const children = [
      route('a', 'a', [route('deep', 'deep', [])]),
      route('b', 'b', []),
      { path: 'old', redirect: '/a/deep' },
    ]
    const [router, plugins] = make([
      route('/', 'root', children),
      { path: '/out', component: { render: () => 'out' } },
    ])
    if (shape.global) router.beforeEach(async (to) => void ran.push(`global ${to.path}`))
    // Once the first push has arrived, both are in the same place.
    if (await router.push(visits[0])) return ['refused']
    const ends = [router.currentRoute.value.fullPath]
    const wrapper = mount(RouterView, { global: { plugins } })
    ran.length = 0
    for (const path of visits.slice(1)) {
      ends.push((await router.push(path))?.type)
      await flushNavigation()
      ends.push(router.currentRoute.value.fullPath, wrapper.text())
    }
    return [ends, ran]
  }

  test('with nesting, lazy views, redirects and guards at every level, behaves as under Vue Router', () =>
    fc.assert(
      fc.asyncProperty(table, paths, async (shape, visits) => {
        const real = (routes) =>
          ((router) => [router, [router]])(createRouter({ routes, history: createMemoryHistory() }))
        expect(await story((routes) => [mockRouter({ routes }), []], shape, visits)).toEqual(
          await story(real, shape, visits),
        )
      }),
      { ...settings, numRuns: 120 },
    ))
})

test('a module tree with a plugin behaves as under Vuex, and each call is recorded after its cause', () => {
  const { module } = fc.letrec((tie) => ({
    module: fc.record({
      namespaced: fc.boolean(),
      root: fc.boolean(),
      modules: fc.oneof(
        { maxDepth: 2 },
        fc.constant({}),
        fc.dictionary(fc.constantFrom('x', 'y'), tie('module'), { noNullPrototype: true }),
      ),
    }),
  }))

  const optionsOf = ({ namespaced, root, modules }, path, handle) => ({
    namespaced,
    state: () => ({ n: 0 }),
    getters: { [`n${path}`]: (state) => state.n },
    mutations: { add: handle },
    actions: { run: { root, handler: ({ commit, state }) => (commit('add', 2), state.n) } },
    modules: Object.fromEntries(
      Object.entries(modules).map(([name, child]) => [name, optionsOf(child, path + name, handle)]),
    ),
  })
  const namespacesOf = ({ modules }, prefix = '') => [
    prefix,
    ...Object.entries(modules).flatMap(([name, child]) =>
      namespacesOf(child, child.namespaced ? `${prefix}${name}/` : prefix),
    ),
  ]

  return fc.assert(
    fc.asyncProperty(module, fc.array(fc.nat(), { maxLength: 4 }), async (tree, picks) => {
      const namespaces = namespacesOf(tree)
      // Vuex complains of two modules in one namespace of their own.
      const own = (node, prefix = '') =>
        Object.entries(node.modules).flatMap(([name, child]) =>
          child.namespaced ? [`${prefix}${name}/`, ...own(child, `${prefix}${name}/`)] : own(child, prefix),
        )
      fc.pre(new Set(own(tree)).size === own(tree).length)
      const triple = (state, by) => void (state.n += by * 3)
      const plugin = (store) => {
        store.commit('add', 1)
        store.subscribeAction(() => store.commit('add', 10))
      }
      const overrides = Object.fromEntries(namespaces.map((prefix) => [`${prefix}add`, triple]))
      const top = { ...tree, namespaced: false }
      const mock = mockStore({
        from: { ...optionsOf(top, '', () => {}), plugins: [plugin] },
        mutations: overrides,
      })
      const real = createStore({ ...optionsOf(top, '', triple), plugins: [plugin] })
      const types = ['add']
      real.subscribe(({ type }) => types.push(type))
      for (const pick of picks) {
        const type = `${namespaces[pick % namespaces.length]}add`
        for (const store of [mock, real]) store.commit(type, pick % 5)
        expect(await mock.dispatch('run')).toEqual(await real.dispatch('run'))
      }
      expect([mock.state, { ...mock.getters }]).toEqual([real.state, { ...real.getters }])
      expect(mock).toHaveCommittedTimes(types.length)
      expect(mock).toHaveCommittedInOrder(types)
    }),
    settings,
  )
})

test('Pinia plugins behave as in an app, and each action is recorded after its cause', () => {
  const plugins = {
    extends: () => ({ extra: 1 }),
    calls: ({ store }) => void store.add(100),
    echoes: ({ store }) => void store.$onAction(({ name }) => name === 'add' && store.echo()),
    follows: ({ store }) =>
      void store.$onAction(({ name, after }) => name === 'add' && after(() => store.follow())),
  }
  const useCount = defineStore('count', {
    state: () => ({ n: 0 }),
    actions: {
      add(by) {
        this.n += by
      },
      echo() {
        this.n *= 2
      },
      follow() {
        this.n -= 1
      },
    },
  })

  fc.assert(
    fc.property(fc.shuffledSubarray(Object.keys(plugins)), fc.boolean(), (names, isUsedEarly) => {
      const [recorded, alone] = [createPinia(), createPinia()]
      const causes = []
      alone.use(({ store }) => void store.$onAction(({ name }) => causes.push(`count/${name}`)))
      for (const name of names) for (const pinia of [recorded, alone]) pinia.use(plugins[name])
      for (const pinia of [recorded, alone]) createApp({}).use(pinia)
      if (isUsedEarly) for (const pinia of [recorded, alone]) useCount(pinia)
      causes.length = 0
      mount({ render: () => null }, { global: { plugins: [recorded] } })
      const [one, other] = [recorded, alone].map((pinia) => (useCount(pinia).add(1), useCount(pinia)))
      expect([one.n, one.extra]).toEqual([other.n, other.extra])
      expect(one).toHaveDispatchedTimes(causes.length)
      expect(one).toHaveDispatchedInOrder(causes)
    }),
    settings,
  )
})
