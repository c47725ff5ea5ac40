import { mount } from '@vue/test-utils'
import { getStore, injectStore, mockActionContext, mockStore } from 'vitest-environment-vue'
import { nextTick } from 'vue'
import { createStore, mapActions, mapGetters, mapMutations, mapState, useStore } from 'vuex'
import { runner, twice } from '../support/runner'

const Blank = { render: () => null }
const realOptions = () => ({
  strict: true,
  state: { visits: 0 },
  mutations: { visit: (state) => state.visits++ },
  actions: { open: ({ commit }) => commit('visit') },
  modules: {
    cart: {
      namespaced: true,
      state: { items: [], coupon: 'none' },
      getters: { count: (state) => state.items.length, label: (_, getters) => `${getters.count} items` },
      mutations: { add: (state, item) => state.items.push(item) },
      actions: {
        async add({ commit, dispatch }, item) {
          commit('add', item)
          await dispatch('open', undefined, { root: true })
          return 'added'
        },
      },
    },
  },
})

twice('every app has an empty store that accepts any type', async () => {
  let store
  const wrapper = mount({ setup: () => ((store = useStore()), () => null) })
  expect(store).toBe(getStore())
  expect(wrapper.vm.$store).toBe(store)
  expect(store.state).toEqual({})
  expect(store).not.toHaveCommitted()
  store.state.left = true
  store.commit('__proto__', 1)
  await expect(store.dispatch({ type: 'toString', id: 1 })).resolves.toBeUndefined()
  expect(wrapper).toHaveCommitted('__proto__', 1)
  expect(wrapper).toHaveDispatched('toString', { type: 'toString', id: 1 })
})

test('a key is served beside the default one', () => {
  const key = Symbol('store')
  const store = mockStore({ key })
  let found
  mount({ setup: () => ((found = [useStore(key), useStore()]), () => null) })
  expect(found[0]).toBe(store)
  expect(found[1]).toBe(store)
})

test('all four map helpers work in nested namespaces that no module declares', async () => {
  const store = mockStore({
    state: { shop: { cart: { n: 1 } } },
    getters: { 'shop/cart/total': 3, 'shop/cart/has': (id) => id === 7 },
  })
  const wrapper = mount({
    computed: {
      ...mapState('shop/cart', { n: 'n', sum: (state, getters) => state.n + getters.total }),
      ...mapGetters('shop/cart', ['total', 'has']),
    },
    methods: { ...mapMutations('shop/cart', ['clear']), ...mapActions('user', ['login']) },
    template: '<p>{{ n }} {{ sum }} {{ total }} {{ has(7) }}</p>',
  })
  expect(wrapper.text()).toBe('1 4 3 true')
  store.state.shop.cart.n = 2
  store.getters['shop/cart/total'] = 5
  await nextTick()
  expect(wrapper.text()).toBe('2 7 5 true')
  wrapper.vm.clear()
  await wrapper.vm.login('ada')
  expect(store.commit).toHaveBeenCalledWith('shop/cart/clear')
  expect(wrapper).toHaveDispatched('user/login', 'ada')
})

test('reading the state of a module that has none says what to give', () => {
  const { vm } = mount({ computed: mapState('a/b', ['n']), render: () => null })
  expect(() => vm.n).toThrow('mockStore({ state: { a: { b: { n: … } } } })')
})

test('handlers get their module’s state and context', async () => {
  const store = mockStore({
    state: { cart: { n: 1 } },
    mutations: { 'cart/add': (state, by) => (state.n += by) },
    actions: {
      'cart/twice': ({ commit, state }) => (
        commit('add', state.n),
        commit('log', 1, { root: true }),
        state.n
      ),
    },
  })
  expect(await store.dispatch('cart/twice')).toBe(2)
  expect(store).toHaveCommittedInOrder([['cart/add', 1], 'log'])
})

describe('a lasting mock', () => {
  const store = mockStore({ state: { n: 1 }, getters: { double: 2 } })
  const heard = []

  twice('forgets watchers, subscribers, modules and hot updates', async () => {
    heard.length = 0
    expect([store.hasModule('late'), store.state, store.getters.double, store.getters.hot]).toEqual([
      false,
      { n: 1 },
      2,
      undefined,
    ])
    store.watch(
      (state) => state.n,
      (n) => heard.push(`watch ${n}`),
    )
    store.subscribe(({ type }) => heard.push(type))
    store.subscribeAction({ after: ({ type }) => heard.push(type) })
    store.registerModule('late', {
      namespaced: true,
      state: () => ({ on: false }),
      getters: { on: (state) => state.on },
      mutations: { on: (state) => (state.on = true) },
    })
    store.hotUpdate({ getters: { hot: (state) => state.n * 10 } })
    store.commit('late/on')
    await store.dispatch('load')
    store.state.n = 2
    store.getters.double = 4
    await nextTick()
    expect(heard).toEqual(['late/on', 'load', 'watch 2'])
    expect([store.getters['late/on'], store.getters.hot, store.getters.double]).toEqual([true, 20, 4])
  })

  twice('gets back a state that was replaced', () => {
    expect(store.state).toEqual({ n: 1 })
    store.replaceState({ other: true })
  })
})

describe('state with dates, maps, sets, cycles and instances', () => {
  class Money {
    cents = 100
    get euros() {
      return this.cents / 100
    }
  }
  const make = () => {
    const state = {
      at: new Date(0),
      map: new Map([['a', { n: 1 }]]),
      set: new Set([1]),
      money: new Money(),
      list: [1, 2],
      odd: JSON.parse('{"__proto__":{"x":1}}'),
    }
    return Object.assign(state, { self: state })
  }
  const given = make()
  const store = mockStore({ state: given })

  twice('is copied, and put back', () => {
    const { state } = store
    expect([+state.at, state.map.get('a').n, [...state.set], state.money.euros, state.list]).toEqual([
      0,
      1,
      [1],
      1,
      [1, 2],
    ])
    expect([state.self === state, Object.keys(state.odd), state.odd.x, Object.keys(state)]).toEqual([
      true,
      ['__proto__'],
      undefined,
      Object.keys(given),
    ])
    state.at.setTime(5)
    state.map.get('a').n++
    state.map.delete('a')
    state.set.add(2)
    state.money.cents = 0
    state.list.splice(0, 2, 9, 8, 7)
    delete state.at
    expect([+given.at, given.map.get('a'), given.set.size, given.money.cents]).toEqual([0, { n: 1 }, 1, 100])
  })
})

describe('from the real options', () => {
  const from = realOptions()

  twice('it runs the real store, with state merged, and never changes the options', async () => {
    const store = mockStore({ from, state: { cart: { coupon: 'TEN' } } })
    expect(await store.dispatch('cart/add', 'apple')).toBe('added')
    store.hotUpdate({ mutations: {} })
    expect(store.state).toEqual({ visits: 1, cart: { items: ['apple'], coupon: 'TEN' } })
    expect(store).toHaveCommittedInOrder([['cart/add', 'apple'], 'visit'])
    expect(store.commit).toHaveBeenCalledTimes(2)
    expect([from.state.visits, from.modules.cart.state.items, Object.keys(from.mutations)]).toEqual([
      0,
      [],
      ['visit'],
    ])
  })

  test('a given getter is what other getters read', () => {
    expect(mockStore({ from: realOptions, getters: { 'cart/count': 9 } }).getters['cart/label']).toBe(
      '9 items',
    )
  })

  test('stubbed actions are recorded and not run, while mutations are real', async () => {
    const all = mockStore({ from, stubActions: true })
    await all.dispatch('cart/add', 'apple')
    all.commit('visit')
    expect(all.state).toMatchObject({ visits: 1, cart: { items: [] } })
    const some = mockStore({ from, stubActions: ['open'] })
    await some.dispatch('cart/add', 'apple')
    expect(some.state).toMatchObject({ visits: 0, cart: { items: ['apple'] } })
    expect(some).toHaveDispatchedInOrder(['cart/add', 'open'])
  })

  test('a type that the store lacks does not count', async () => {
    runner.spyOn(console, 'error').mockImplementation(() => {})
    const store = mockStore({ from })
    await expect(store.dispatch('cart/ad')).resolves.toBeUndefined()
    expect(() => expect(store).toHaveDispatched('cart/ad')).toThrow('ignored: the store has no such action')
  })

  test('strict mode stays on', () => {
    runner.spyOn(console, 'warn').mockImplementation(() => {})
    const store = mockStore({ from })
    expect(() => store.state.visits++).toThrow('do not mutate vuex store state')
  })
})

test('the spies take return values, and survive a reset of all mocks', async () => {
  const store = mockStore({ state: { n: 0 }, mutations: { up: (state) => state.n++ } })
  store.dispatch.mockResolvedValue(7)
  expect(await store.dispatch('load')).toBe(7)
  store.commit('up')
  runner.resetAllMocks()
  runner.restoreAllMocks()
  store.commit('up')
  expect(store.state.n).toBe(2)
  expect(store).toHaveCommittedTimes('up', 2)
  expect(store).toHaveDispatched('load')
  store.reset()
  expect([store.state.n, store.commit.mock.calls]).toEqual([0, []])
  expect(store).not.toHaveCommitted()
})

describe('an injected singleton', () => {
  const store = createStore(realOptions())
  const { commit } = store
  const key = Symbol('store')

  describe('in each test', () => {
    beforeEach(() => void injectStore(store, key))
    twice('has its plain-object state and its modules put back', async () => {
      const wrapper = mount({
        setup: () => ({ store: useStore(key) }),
        template: '<p>{{ store.getters["cart/label"] }}</p>',
      })
      expect([wrapper.text(), store.hasModule('late'), store.state.visits]).toEqual(['0 items', false, 0])
      await store.dispatch('cart/add', 'apple')
      store.registerModule('late', { state: { a: 1 } })
      expect(wrapper.text()).toBe('1 items')
      expect(wrapper).toHaveCommittedTimes(2)
    })
  })

  afterAll(() => {
    expect(store.commit).toBe(commit)
    expect(store.state).toEqual({ visits: 0, cart: { items: [], coupon: 'none' } })
  })
})

describe('a store that the app brings', () => {
  const store = createStore(realOptions())
  let runs = 0

  twice('is recorded from before its first setup, and never reset', () => {
    const wrapper = mount(
      { setup: () => (useStore().dispatch('open'), () => null) },
      { global: { plugins: [store] } },
    )
    expect(store.state.visits).toBe(++runs)
    expect(wrapper).toHaveCommittedTimes('visit', 1)
    expect(wrapper).not.toHaveWarned()
  })

  test.each([
    ['a key', (own) => ({ plugins: [[own, Symbol('key')]] })],
    ['global.mocks', (own) => ({ mocks: { $store: own } })],
    ['global.provide', (own) => ({ provide: { store: own } })],
  ])('is found under %s', (_, global) => {
    const own = createStore(realOptions())
    const wrapper = mount(Blank, { global: global(own) })
    own.commit('visit')
    expect(wrapper).toHaveCommittedTimes(1)
  })

  test('counts each call once through the test’s own spies, calling through or not', async () => {
    const own = createStore(realOptions())
    const wrapper = mount(Blank, { global: { plugins: [own] } })
    const spy = runner.spyOn(own, 'dispatch')
    await own.dispatch('open')
    spy.mockImplementation(() => {})
    own.dispatch('cart/add', 1)
    expect(wrapper).toHaveDispatchedTimes(2)
    expect(wrapper).toHaveDispatchedInOrder(['open', ['cart/add', 1]])
  })
})

test('mockActionContext tests an async action alone', async () => {
  const state = { items: ['apple'] }
  const context = mockActionContext({ state, rootGetters: { user: 'ada' } })
  await (async ({ commit, dispatch, state: own, rootGetters }) => {
    commit('start')
    await dispatch('pay', rootGetters.user, { root: true })
    commit('paid', own.items)
    own.items.pop()
  })(context)
  expect(context).toHaveCommittedInOrder(['start', ['paid', ['apple']]])
  expect(context).toHaveDispatched('pay', 'ada')
  expect(state.items).toEqual(['apple'])
})

test('bad options say what is wrong', () => {
  expect(() => mockStore({ getter: {} })).toThrow('unknown option "getter". Did you mean "getters"?')
  expect(() => mockStore({ from: getStore() })).toThrow('Use injectStore(store)')
  expect(() => mockStore({ from: realOptions, stubActions: ['add'] })).toThrow(
    'names "add", but the store has no such action',
  )
  expect(() => injectStore(realOptions())).toThrow('use mockStore({ from: options })')
})
