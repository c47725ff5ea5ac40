import { createTestingPinia } from '@pinia/testing'
import { mount } from '@vue/test-utils'
import { createPinia, defineStore, getActivePinia, setActivePinia, storeToRefs } from 'pinia'
import { mockPinia } from 'vitest-environment-vue'
import { computed, h, nextTick, reactive, ref, shallowRef } from 'vue'
import { runner } from '../support/runner'

const stores = {
  'an option store': defineStore('cart', {
    state: () => ({ items: [1], owner: { name: 'Ada', city: 'Oslo' } }),
    getters: {
      total: (state) => state.items.reduce((sum, item) => sum + item, 0),
      label() {
        return `Total: ${this.total}`
      },
    },
    actions: {
      add(item) {
        return this.items.push(item)
      },
      async pay() {
        this.items = []
      },
    },
  }),
  'a setup store': defineStore('cart', () => {
    const items = ref([1])
    const owner = reactive({ name: 'Ada', city: 'Oslo' })
    const total = computed(() => items.value.reduce((sum, item) => sum + item, 0))
    const label = computed(() => `Total: ${total.value}`)
    return {
      items,
      owner,
      total,
      label,
      add: (item) => items.value.push(item),
      pay: async () => void (items.value = []),
    }
  }),
}

describe.each(Object.entries(stores))('%s', (_, useCart) => {
  const Cart = {
    setup() {
      const cart = useCart()
      const { label } = storeToRefs(cart)
      return () => h('button', { onClick: () => cart.pay('card') }, label.value)
    },
  }

  test('merges a copy of the given state, and runs real actions', () => {
    const state = { cart: { items: [2, 3], owner: { name: 'Bo' } } }
    mockPinia({ state })
    useCart().add(4)

    expect(useCart().$state).toEqual({ items: [2, 3, 4], owner: { name: 'Bo', city: 'Oslo' } })
    expect(state.cart.items).toEqual([2, 3])
    expect(mount(Cart).text()).toBe('Total: 9')
  })

  test('other getters see a given getter, which can be assigned and given back', async () => {
    mockPinia({ getters: { 'cart/total': 3 } })
    const wrapper = mount(Cart)
    expect(wrapper.text()).toBe('Total: 3')

    useCart().total = 4
    await nextTick()
    expect(wrapper.text()).toBe('Total: 4')

    useCart().total = undefined
    await nextTick()
    expect(wrapper.text()).toBe('Total: 1')
  })

  test('a stubbed action is a spy that is recorded once and not run', async () => {
    const pinia = mockPinia({ stubActions: ['cart/pay'] })
    const wrapper = mount(Cart)
    await wrapper.trigger('click')

    expect(useCart().items).toEqual([1])
    expect(useCart().pay).toHaveBeenCalledWith('card')
    expect(wrapper).toHaveDispatched('cart/pay', 'card')
    expect(pinia).toHaveDispatchedTimes('cart/pay', 1)
    expect(useCart().add(2)).toBe(2)
  })

  test('a replaced action gets the store, and wins over stubActions: true', () => {
    mockPinia({
      stubActions: true,
      actions: {
        'cart/add'(item) {
          return this.items.unshift(item)
        },
      },
    })
    const cart = useCart()
    cart.pay()
    cart.add(7)

    expect(cart.items).toEqual([7, 1])
    expect(cart).toHaveDispatchedInOrder(['pay', ['add', 7]])
    cart.add.mockReturnValue('later')
    expect(cart.add(8)).toBe('later')
  })

  test.each([
    [{ state: { cart: { itmes: [] } } }, 'has no state "itmes". Did you mean "items"?'],
    [{ state: { cart: { total: 3 } } }, 'has no state "total".'],
    [{ getters: { 'cart/totl': 3 } }, 'has no getter "totl". Did you mean "total"?'],
    [{ actions: { 'cart/ad': () => {} } }, 'has no action "ad". Did you mean "add"?'],
    [{ stubActions: ['cart/pya'] }, 'has no action "pya". Did you mean "pay"?'],
  ])('a name that the store lacks throws at each use: %j', (options, message) => {
    mockPinia(options)
    expect(() => useCart()).toThrow(`mockPinia: the store "cart" ${message}`)
    expect(() => useCart()).toThrow(message)
  })

  test.each([true, false])('behaves as @pinia/testing does, with stubActions: %s', async (stubActions) => {
    async function observe(make) {
      const seen = []
      const state = { cart: { items: [5], owner: { city: 'Rome' } } }
      const plugin = ({ store }) => (seen.push([...store.items]), { fromPlugin: store.$id })
      make(state, [plugin])
      const cart = useCart()
      seen.push(cart.add(6), cart.label, cart.fromPlugin, { ...cart.owner })
      cart.total = 20
      seen.push(cart.label, await cart.pay(), cart.total, [...cart.items])
      return seen
    }
    const theirs = await observe((initialState, plugins) =>
      createTestingPinia({ initialState, plugins, stubActions, createSpy: runner.fn }),
    )
    expect(await observe((state, plugins) => mockPinia({ state, plugins, stubActions }))).toEqual(theirs)
  })

  describe('made in a describe body', () => {
    mockPinia({ state: { cart: { items: [2] } }, getters: { 'cart/total': 5 }, stubActions: ['cart/pay'] })
    const cart = useCart()

    test.each([1, 2])('is put back after each test (%i)', () => {
      expect(useCart()).toBe(cart)
      expect([cart.items, cart.label, cart.pay()]).toEqual([[2], 'Total: 5', undefined])
      expect(cart.pay).toHaveBeenCalledTimes(1)
      expect(cart).toHaveDispatchedTimes(1)
      cart.add(3)
      cart.total = 9
      cart.label = 'Free'
      cart.pay.mockReturnValue('paid')
    })
  })

  describe('made in a beforeAll, with a store that each test uses first', () => {
    beforeAll(() => void mockPinia({ state: { cart: { items: [4] } } }))

    test.each([1, 2])('has the given state (%i)', () => {
      expect(mount(Cart).text()).toBe('Total: 4')
      useCart().add(1)
      useCart().total = 0
    })
  })

  test('a test beside those has the real store', () => {
    expect(mount(Cart).text()).toBe('Total: 1')
  })
})

test('a setup store keeps its reactive collections, and hears of a shallow ref', () => {
  const useTags = defineStore('shop/tags', () => {
    const [list, set, map] = [reactive([0]), reactive(new Set([0])), reactive(new Map([[0, 0]]))]
    const shallow = shallowRef({ count: 0 })
    const sizes = computed(() => [list.length, set.size, map.get(1), shallow.value.count])
    const first = sizes.value
    return { list, set, map, shallow, sizes, first: computed(() => first) }
  })
  const state = { list: [1, 2], set: new Set([1, 2, 3]), map: new Map([[1, 4]]), shallow: { count: 5 } }
  mockPinia({ state: { 'shop/tags': state }, getters: { 'shop/tags/first': 'given' } })

  expect([useTags().sizes, useTags().first]).toEqual([[2, 3, 4, 5], 'given'])
})

test('a getter that was read during setup follows the given one', () => {
  const useEarly = defineStore('early', () => {
    const one = computed(() => 1)
    const double = computed(() => one.value * 2)
    return { one, double, start: ref(double.value) }
  })
  mockPinia({ getters: { 'early/one': 4 } })
  expect(useEarly().double).toBe(8)
})

test("assigning a writable getter runs the store's setter", () => {
  const useName = defineStore('name', () => {
    const name = ref('ada')
    const loud = computed({
      get: () => name.value.toUpperCase(),
      set: (to) => (name.value = to.toLowerCase()),
    })
    return { name, loud }
  })
  mockPinia()
  useName().loud = 'BO'
  expect(useName().name).toBe('bo')
})

test('the mock takes the place of an active Pinia', () => {
  setActivePinia(createPinia())
  const pinia = mockPinia()
  expect(getActivePinia()).toBe(pinia)
  expect(mount({ render: () => null }).vm.$pinia).toBe(pinia)
})

test.each([
  [{ initialState: {} }, 'unknown option "initialState"'],
  [{ getters: { total: 3 } }, `option "getters" must be an object with keys such as 'cart/total'`],
  [{ stubActions: ['pay'] }, "a list of names such as 'cart/pay'"],
  [{ state: { cart: 3 } }, 'an object for each store id'],
  [{ actions: { 'cart/load': 3 } }, 'an object of functions'],
])('refuses %j', (options, message) => {
  expect(() => mockPinia(options)).toThrow(message)
})
