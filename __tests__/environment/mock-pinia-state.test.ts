import { mount } from '@vue/test-utils'
import { createPinia, defineStore } from 'pinia'
import { mockPinia } from 'vitest-environment-vue'
import { h, markRaw, reactive, ref, shallowRef, toRefs, watch } from 'vue'
import { twice } from '../support/runner'

class Profile {
  name = 'Ada'
  greet() {
    return `Hi ${this.name}`
  }
}

function storeWith(setup, state) {
  mockPinia({ state: { one: state } })
  return defineStore('one', setup)()
}

test.each([
  ['an object', (value) => ({ state: () => ({ user: value }) })],
  ['a ref', (value) => () => ({ user: ref(value) })],
])('a module’s constant in %s is not written into', (_, define) => {
  const guest = { name: '', rights: { isAdmin: false }, since: new Date(0) }

  const store = storeWith(define(guest), { user: { rights: { isAdmin: true } } })

  expect(store.user).toEqual({ name: '', rights: { isAdmin: true }, since: new Date(0) })
  expect(guest.rights.isAdmin).toBe(false)
})

describe('what a setup store shares with its module', () => {
  const [defaults, count, tags] = [{ size: 1 }, ref(0), reactive(['a'])]

  twice('has the given state only for one test', () => {
    expect([defaults, count.value, tags]).toEqual([{ size: 1 }, 0, ['a']])
    const state = { view: { size: 2, extra: 1 }, count: 3, tags: ['b'] }
    expect(storeWith(() => ({ view: reactive(defaults), count, tags }), state).$state).toEqual(state)
  })
})

test.each([
  ['an instance, for a reactive object', () => ({ user: reactive({ name: '' }) }), new Profile(), 'Hi Ada'],
  ['an instance, for a larger object', () => ({ user: ref({ name: '', age: 3 }) }), new Profile(), 'Hi Ada'],
  ['an object, for a reactive instance', () => ({ user: reactive(new Profile()) }), { name: 'Bo' }, 'Hi Bo'],
  ['an object, for an instance', { state: () => ({ user: new Profile() }) }, { name: 'Bo' }, 'Hi Bo'],
])('%s, is merged and keeps its methods', (_, setup, user, greeting) => {
  expect(storeWith(setup, { user }).user.greet()).toBe(greeting)
})

test('an instance with private fields still works', () => {
  class Client {
    #calls = 0
    base = '/api'
    call = () => `${this.base} ${++this.#calls}`
  }
  const store = storeWith({ state: () => ({ client: markRaw(new Client()) }) }, { client: { base: '/test' } })
  expect(store.client.call()).toBe('/test 1')
})

test.each([
  ['whole', (tree) => tree('b')],
  ['in part', () => ({ name: 'b' })],
])('a tree with links to parents can be given %s', (_, make) => {
  function tree(name) {
    const root = { name }
    return Object.assign(root, { first: { parent: root } })
  }
  const { root } = storeWith({ state: () => ({ root: tree('a') }) }, { root: make(tree) })
  expect([root.name, root.first.parent === root]).toEqual(['b', true])
})

test('a reactive array takes 200,000 rows', () => {
  expect(storeWith(() => ({ rows: reactive([1]) }), { rows: Array(200_000).fill(0) }).rows).toHaveLength(
    200_000,
  )
})

test('a store that the app asks of its own Pinia is the mock’s', async () => {
  const appPinia = createPinia()
  const useFiles = defineStore('files', {
    state: () => ({ count: 1 }),
    actions: {
      wipe() {
        this.count = 0
      },
    },
  })
  mockPinia({ stubActions: true })
  const wrapper = mount({ render: () => h('a', { onClick: () => useFiles(appPinia).wipe() }) })

  await wrapper.trigger('click')

  expect(wrapper).toHaveDispatched('files/wipe')
  expect([useFiles().count, appPinia.state.value]).toEqual([1, {}])
})

test('a setup store keeps its hold on a part of its state', () => {
  function setup() {
    const [query, user] = [reactive({ page: 1, filters: { text: '' } }), ref({ role: 'guest' })]
    watch(query.filters, () => (query.page = 1), { flush: 'sync' })
    const { role } = toRefs(user.value)
    return { query, user, isAdmin: () => role.value === 'admin' }
  }
  const store = storeWith(setup, { query: { filters: { text: 'a' } }, user: { role: 'admin' } })

  store.query.page = 3
  store.query.filters.text = 'b'

  expect([store.query.page, store.isAdmin()]).toEqual([1, true])
})

test('an instance for a shallow ref keeps its private fields', () => {
  class Money {
    #cents = 2
    get cents() {
      return this.#cents
    }
  }
  expect(storeWith(() => ({ total: shallowRef(null) }), { total: new Money() }).total.cents).toBe(2)
})
