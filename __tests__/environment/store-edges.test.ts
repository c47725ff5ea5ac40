import { createTestingPinia } from '@pinia/testing'
import { mount } from '@vue/test-utils'
import { createPinia, defineStore, getActivePinia, setActivePinia } from 'pinia'
import { injectStore, mockInjection, mockPinia, mockStore } from 'vitest-environment-vue'
import { computed, createApp, customRef, inject, nextTick, ref, watch } from 'vue'
import { createStore } from 'vuex'
import { runner, silenceWarnings, twice } from '../support/runner'
import { store as singleton } from './views/store'

const Blank = { render: () => null }
const bring = (store) => (mount(Blank, { global: { plugins: [store] } }), store)

describe.each([
  ['injected', injectStore],
  ['brought', bring],
])('a store that is %s', (_, use) => {
  const options = () => ({
    mutations: {
      stamp: (_, item) => void (item.id = 1),
      outer() {
        this.commit('fail')
      },
      fail() {
        throw new Error('no')
      },
    },
    actions: { first() {}, second() {} },
  })

  test('records calls through references taken before, as they were made', () => {
    const store = createStore(options())
    const { commit, dispatch } = store
    use(store)
    commit('stamp', { text: 'a' })
    dispatch('first')
    expect(store).toHaveCommitted('stamp', { text: 'a' })
    expect(store).toHaveDispatchedTimes(1)
  })

  test('records a cause before its effect, and a mutation that throws', () => {
    const store = use(createStore(options()))
    store.subscribeAction(({ type }) => type === 'first' && store.dispatch('second'), { prepend: true })
    store.dispatch('first')
    expect(() => store.commit('outer')).toThrow('no')
    expect(store).toHaveDispatchedInOrder(['first', 'second'])
    expect(store).toHaveCommittedInOrder(['outer', 'fail'])
  })
})

describe('a mock from real options', () => {
  test('has its stubs and state before a plugin runs', () => {
    const init = runner.fn()
    const seen = []
    const plugin = (store) => (seen.push(store.state.n), store.dispatch('init'))
    const store = mockStore({
      from: { state: { n: 0 }, actions: { init }, plugins: [plugin] },
      state: { n: 5 },
      stubActions: true,
    })
    expect([seen, init.mock.calls]).toEqual([[5], []])
    expect(store).toHaveDispatched('init')
  })

  test('gives a root action’s stand-in the context of its module', async () => {
    const cart = { namespaced: true, state: { n: 1 }, actions: { empty: { root: true, handler() {} } } }
    const store = mockStore({ from: { modules: { cart } }, actions: { empty: ({ state }) => state.n } })
    expect(await store.dispatch('empty')).toBe(1)
  })

  test('lets the test, and not the app, write to strict state', () => {
    silenceWarnings()
    const store = mockStore({ from: { strict: true, state: { list: [] }, mutations: { noop() {} } } })
    store.state.list.push(1)
    store.commit('noop')
    const { vm } = mount({ ...Blank, methods: { cheat: () => store.state.list.push(2) } })
    expect(() => vm.cheat()).toThrow('do not mutate')
  })

  const n = ref(1)
  const from = { state: { n, double: computed(() => n.value * 2) } }
  twice('keeps a computed in the state alive, and puts its source back', () => {
    const store = mockStore({ from })
    store.state.n++
    expect(store.state.double).toBe(4)
  })
})

describe('putting a store back', () => {
  const saves = []
  const store = createStore({
    state: { theme: 'light', other: { n: 0 }, dirty: false },
    mutations: { soil: (state) => (state.dirty = true) },
    actions: {
      save: async ({ commit }) => (await nextTick(), await nextTick(), await nextTick(), commit('soil')),
    },
  })
  store.watch(
    (state) => state.other,
    () => saves.push('other'),
    { deep: true },
  )
  store.watch(
    (state) => state.theme,
    () => store.dispatch('save'),
  )
  injectStore(store)

  twice('fires no watcher of unchanged state, and leaves nothing of the others', async () => {
    await new Promise((resolve) => setTimeout(resolve))
    expect([saves, store.state.dirty]).toEqual([[], false])
    expect(store).not.toHaveDispatched()
    expect(store).not.toHaveCommitted()
    store.registerModule('late', { state: {} })
    store.state.theme = 'dark'
  })
})

describe('modules that come later', () => {
  beforeEach(() => void injectStore(singleton))
  const wizard = { state: { step: 1 } }

  twice('stay, with fresh state, if a file registered them as it was loaded', async () => {
    await import('./views/reports')
    singleton.commit('reports/next')
    expect(singleton.state.reports.year).toBe(2027)
  })

  twice('start afresh if a component registers them', () => {
    mount({ ...Blank, created: () => singleton.registerModule('wizard', wizard) })
    expect(singleton.state.wizard.step++).toBe(1)
  })
})

describe('Pinia', () => {
  const online = ref(0)
  const heard = []
  const useSync = defineStore('sync', () => {
    watch(online, () => heard.push('watcher'), { flush: 'sync' })
    return { n: ref(0), api: ref(inject('api', 'none')), add() {} }
  })
  beforeEach(() => void (heard.length = 0))

  describe.each([
    ['createPinia', () => setActivePinia(createPinia())],
    ['createTestingPinia', () => createTestingPinia({ createSpy: runner.fn })],
  ])('from %s', (_, activate) => {
    twice('loses its stores with the test that made it', () => {
      activate()
      useSync()
      online.value++
      expect(heard).toEqual(['watcher'])
    })
  })

  describe('made before the tests', () => {
    const useOwn = defineStore('own', () => ({ count: ref(0) }))
    const pinia = createPinia()
    let first
    twice('keeps the stores that a test first used', () => {
      const store = useOwn(pinia)
      expect(store).toBe((first ??= store))
    })
  })

  describe('made active by a hook', () => {
    mockInjection('api', () => 'fake')
    let store
    beforeEach(() => {
      setActivePinia(createPinia().use(() => ({ version: 2 })))
      store = useSync()
      store.add()
    })

    test('runs its plugins, and is recorded, from within that hook', () => {
      expect([store.version, store.api]).toEqual([2, 'fake'])
      expect(store).toHaveDispatchedTimes('add', 1)
    })

    test('still lets a store inject from the component that first uses it', () => {
      const useLocal = defineStore('local', () => ({ value: ref(inject('local')) }))
      const Child = { setup: () => ({ local: useLocal() }), template: '{{ local.value }}' }
      expect(mount({ provide: { local: 'here' }, components: { Child }, template: '<Child />' }).text()).toBe(
        'here',
      )
    })
  })

  describe('that lasts', () => {
    const useNotes = defineStore('notes', { state: () => ({ n: 0 }), actions: { add() {} } })
    beforeAll(() => void useNotes())

    twice('loses a test’s subscribers', () => {
      useNotes().$onAction(() => heard.push('action'))
      useNotes().$subscribe(() => heard.push('state'), { flush: 'sync' })
      useNotes().add()
      useNotes().n++
      expect(heard).toEqual(['action', 'state'])
    })
  })

  test('in an app that is never mounted, gets the test’s injections', () => {
    mockInjection('api', () => 'fake')
    createApp({}).use(createPinia())
    expect(useSync().api).toBe('fake')
  })

  test('does not deny a call of what is no action', () => {
    const store = defineStore('plain', { state: () => ({ n: 1 }) })()
    store.$reset()
    expect(() => expect(store).not.toHaveDispatched('$reset')).toThrow('Pinia does not tell of its calls')
  })

  twice('works after a lifecycle hook that threw in an earlier test', () => {
    silenceWarnings()
    expect(useSync().n).toBe(0)
    const wrapper = mount({
      ...Blank,
      unmounted: () => {
        throw new Error('meant')
      },
    })
    expect(() => wrapper.unmount()).toThrow('meant')
  })

  test('credits a store with its own actions alone, under either name', () => {
    const define = (id) => defineStore(id, { actions: { add() {} } })()
    const [cart, items] = [define('cart'), define('cart/items')]
    items.add()
    expect(cart).not.toHaveDispatched()
    expect(items).toHaveDispatched('add')
    expect(items).toHaveDispatched('cart/items/add')
    expect(() => expect(getActivePinia()).not.toHaveDispatched('add')).toThrow('Write "cart/items/add"')
  })
})

test('a store that reads a customRef as it is set up takes its state', () => {
  const useSession = defineStore('session', () => {
    const token = customRef((track) => ({ get: () => (track(), 'abc'), set() {} }))
    return { name: ref(token.value) }
  })
  mockPinia({ state: { session: { name: 'Ada' } } })
  expect(useSession().name).toBe('Ada')
})
