import { createTestingPinia } from '@pinia/testing'
import { mount } from '@vue/test-utils'
import { createPinia, defineStore, getActivePinia, setActivePinia } from 'pinia'
import { getRouter, getStore, mockInjection, mockRouter } from 'vitest-environment-vue'
import { inject, ref, watch } from 'vue'
import { useRouter } from 'vue-router'
import { runner, twice } from '../support/runner'

const outside = ref(0)
let heard = 0
const useCart = defineStore('cart', {
  state: () => ({ items: [] }),
  actions: {
    add(item, count = 1) {
      this.items.push(...Array(count).fill(item))
    },
    addTwo(item) {
      this.add(item, 2)
    },
  },
})
const useSession = defineStore('session', () => {
  const router = useRouter()
  const api = inject('api', 'none')
  watch(outside, () => heard++, { flush: 'sync' })
  return { api: ref(api), logout: () => router.push({ name: 'login' }) }
})
const Button = {
  setup: () => ({ cart: useCart() }),
  template: `<button @click="cart.addTwo('apple')">{{ cart.items.length }}</button>`,
}

twice('a store is fresh and recorded without a mount', () => {
  const cart = useCart()
  expect(cart.items).toEqual([])
  cart.add('pear', 3)
  expect(cart).toHaveDispatched('cart/add', 'pear', 3)
  expect(getActivePinia()).toHaveDispatchedTimes(1)
  expect(useSession()).not.toHaveDispatched()
})

twice('the Pinia is disposed of after its test', () => {
  heard = 0
  outside.value++
  expect(heard).toBe(0)
  useSession()
})

test('a component shares the test’s Pinia, and its actions are ordered among Vuex’s', async () => {
  useCart().items.push('pear')
  const wrapper = mount(Button)
  getStore().dispatch('before')
  await wrapper.trigger('click')
  getStore().dispatch('after')
  expect(wrapper.text()).toBe('3')
  expect(wrapper).toHaveDispatchedInOrder([
    'before',
    ['cart/addTwo', 'apple'],
    ['cart/add', 'apple', 2],
    'after',
  ])
})

test.each([false, true])('useRouter and inject work inside a store (mounted: %s)', (mounted) => {
  mockRouter()
  mockInjection('api', () => 'fake')
  if (mounted) mount(Button)
  useSession().logout()
  expect(getRouter()).toHaveNavigatedTo({ name: 'login' })
  expect(useSession().api).toBe('fake')
})

test('an app’s own Pinia is kept and recorded', async () => {
  const pinia = createPinia()
  const wrapper = mount(Button, { global: { plugins: [pinia] } })
  await wrapper.trigger('click')
  expect(pinia.state.value.cart.items).toHaveLength(2)
  expect(wrapper).toHaveDispatchedTimes(2)
  expect(wrapper).not.toHaveWarned()
})

describe.each([
  ['beforeEach', beforeEach],
  ['beforeAll', beforeAll],
])('a Pinia made active in %s', (_, hook) => {
  let pinia
  hook(() => void setActivePinia((pinia = createPinia())))

  twice('is kept and recorded', async () => {
    expect(getActivePinia()).toBe(pinia)
    useCart().add('pear')
    expect(pinia).toHaveDispatchedTimes(1)
    const wrapper = mount(Button)
    await wrapper.trigger('click')
    expect(wrapper.vm.cart).toBe(useCart(pinia))
    expect(wrapper).toHaveDispatchedTimes(3)
  })
})

test.each([
  [true, 1],
  [false, 2],
])('createTestingPinia with stubActions: %s has each call counted once', async (stubActions, count) => {
  const wrapper = mount(Button, {
    global: { plugins: [createTestingPinia({ createSpy: runner.fn, stubActions })] },
  })
  await wrapper.trigger('click')
  expect(wrapper).toHaveDispatched('cart/addTwo', 'apple')
  expect(wrapper).toHaveDispatchedTimes(count)
})

describe('a wrapper made in beforeAll', () => {
  let wrapper
  beforeAll(() => void (wrapper = mount(Button)))

  twice('shares its Pinia with the tests, which find its state put back', async () => {
    expect([wrapper.text(), useCart().items]).toEqual(['0', []])
    await wrapper.trigger('click')
    expect(useCart().items).toHaveLength(2)
    expect(useCart()).toHaveDispatchedTimes(2)
  })
})

test('a matcher that cannot know about a Pinia says so', () => {
  expect(() => expect(useCart()).not.toHaveCommitted()).toThrow('Pinia has no mutations')
  expect(() => expect(useCart(createPinia())).not.toHaveDispatched()).toThrow(
    'this Pinia is not being recorded',
  )
})
