import { mount } from '@vue/test-utils'
import { createPinia, defineStore } from 'pinia'
import { getRouter, getStore, mockRouter, mockStore, mountSuspended } from 'vitest-environment-vue'
import { computed, nextTick, reactive, watchEffect } from 'vue'
import { failureOf, runner, twice, wait } from '../support/runner'

const Page = { render: () => null }

test('copying a payload makes the app’s effect depend on nothing', async () => {
  const form = reactive({ name: '', isValid: computed(() => form.name !== '') })
  const wrapper = mount({ setup: (_, { emit }) => (watchEffect(() => emit('change', form)), () => null) })
  form.name = 'a'
  await nextTick()

  expect(wrapper).toHaveEmittedTimes(1)
  expect(wrapper).toHaveEmitted('change', { name: '', isValid: false })
})

test('past a test’s budget, large payloads are kept by reference, and any failure says so', () => {
  const { vm } = mount(Page)
  const rows = Array(90_000).fill(0)
  for (let count = 0; count < 6; count++) vm.$emit('rows', rows)
  const small = { n: 1 }
  vm.$emit('small', small)
  rows.length = small.n = 0

  expect(vm).toHaveEmitted('small', { n: 1 })
  expect(vm).not.toHaveNthEmitted(5, 'rows', [])
  for (const assertion of [
    () => expect(vm).not.toHaveEmitted('rows', []),
    () => expect(vm).toHaveLastEmitted('rows', [1]),
  ])
    expect(failureOf(assertion)).toContain(
      'over 500,000 values together, so the later ones were kept by reference',
    )
})

describe('mockStore({ from })', () => {
  const idle = Object.freeze({ label: 'Idle' })
  const free = { id: 1 }

  twice('keeps the constants of a state function identical, and puts them back', () => {
    const { state } = mockStore({ from: { state: () => ({ idle, plans: [free] }) } })
    expect([state.idle === idle, state.plans.includes(free), free.id++]).toEqual([true, true, 1])
  })

  test('keeps frozen data frozen, and can merge state over it', () => {
    const from = { state: { list: Object.freeze([2, 1]), idle } }
    const { state } = mockStore({ from, state: { idle: { label: 'Ready' } } })
    expect(() => state.list.sort()).toThrow(/read.only/)
    expect([state.idle.label, idle.label]).toEqual(['Ready', 'Idle'])
  })
})

describe('a strict store lets the test assign after an await', () => {
  const strict = () => mockStore({ from: { strict: true, state: () => ({ user: null }) } })
  async function signIn(store) {
    await wait()
    store.state.user = 'guest'
  }

  describe('in a hook that is a named function', () => {
    beforeEach(async function arrange() {
      const store = strict()
      await wait()
      store.state.user = 'guest'
    })
    test('of its file', () => expect(getStore().state.user).toBe('guest'))
  })

  test('in a helper of its file', async function named() {
    await signIn(strict())
    getStore().state.user += '!'
    expect(getStore().state.user).toBe('guest!')
  })
})

describe('a denial throws on what the mounted component never had:', () => {
  test.each([
    [(router) => expect(router).not.toHaveNavigatedTo('/login')],
    [(router) => expect(router).toHaveNavigatedTimes(0)],
    [(router) => expect(router).not.toBeAtRoute('/login')],
  ])('a router made after the mount (%#)', (deny) => {
    mount(Page)
    expect(() => deny(mockRouter())).toThrow(
      /never had this router.*\nCall mockRouter\(\) or injectRouter\(\) before mounting/,
    )
  })

  test('a store made after the mount', () => {
    mount(Page)
    expect(() => expect(mockStore()).not.toHaveCommitted()).toThrow('never had this store')
  })

  test('a Pinia store taken before the app brought its own Pinia', () => {
    const cart = defineStore('cart', { actions: { add() {} } })()
    mount(Page, { global: { plugins: [createPinia()] } })
    expect(() => expect(cart).not.toHaveDispatched('add')).toThrow('never had this Pinia')
  })

  test('but not on a second router that the test itself has used', () => {
    mount(Page)
    const router = mockRouter()
    router.push('/cart')
    expect(router).not.toHaveNavigatedTo('/login')
  })
})

test('a route’s name can be denied after a page load', async () => {
  const wrapper = mount({ template: '<a href="https://docs.test/help" />' })
  await wrapper.trigger('click')
  expect(wrapper).not.toHaveNavigatedTo({ name: 'help' })
})

test('a record prints on one line, with no raw control character', () => {
  const { vm } = mount(Page)
  vm.$emit('fail', new Error('one\ntwo\u001B[31m\u0085'))
  expect(failureOf(() => expect(vm).not.toHaveEmitted('fail'))).toContain('one\\ntwo\\u001b[31m\\u0085')
})

test.each([
  ['setQuery takes an object', () => getRouter().setQuery('a=1')],
  ['setParams takes an object', () => getRouter().setParams(3)],
  ['setHash takes a string', () => getRouter().setHash({})],
  [
    'setNextGuardReturn takes true, false, a location or an error',
    () => getRouter().setNextGuardReturn(runner.fn()),
  ],
  ['getRouter takes no arguments', () => getRouter({ routes: [] })],
  ['getStore takes no arguments', () => getStore({ state: {} })],
  ['mountSuspended takes a component', () => mountSuspended(undefined)],
  [
    'a Vuex mutation has one payload',
    () => expect(mockStore()).not.toHaveCommitted('add', 1, { root: true }),
  ],
  ['a Vuex action has one payload', () => expect(mount(Page)).not.toHaveDispatched('add', 1, { root: true })],
  ['takes one argument, but also got', () => expect(getRouter()).not.toBeAtRoute('/a', { id: 1 })],
])('a wrong argument throws: %s', (message, call) => expect((async () => call())()).rejects.toThrow(message))
