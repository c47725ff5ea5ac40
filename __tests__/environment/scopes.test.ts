import { config, mount } from '@vue/test-utils'
import { getRouter, getStore, mockInjection, mockRouter, mockStore } from 'vitest-environment-vue'
import { h, inject, nextTick, reactive, ref, Teleport } from 'vue'
import { inBrowser, twice, wait } from '../support/runner'

const title = inBrowser ? document.title : ''
const Counter = {
  template:
    "<button @click=\"$store.state.count++; $emit('up'); $store.commit('up')\">{{ $store.state.count }} {{ $route.path }}</button>",
}

mockStore({ state: { count: 100 } })
document.body.append(Object.assign(document.createElement('div'), { id: 'file' }))

twice('what the file made lasts, and is put back after each test', () => {
  expect(document.querySelector('#file')).not.toBeNull()
  expect(getStore().state.count++).toBe(100)
})

describe('a wrapper made in beforeAll', () => {
  let wrapper
  beforeAll(async () => {
    mockStore({ state: { count: 1 } })
    wrapper = mount(Counter)
    await getRouter().push('/start')
    getStore().dispatch.mockResolvedValue('lasting')
    localStorage.setItem('suite', 'yes')
  })

  twice('lives through its suite, with its mocks as the test found them', async () => {
    expect(wrapper.element.isConnected).toBe(true)
    expect(wrapper.text()).toBe('1 /start')
    expect(wrapper).not.toHaveEmitted()
    expect(wrapper).not.toHaveCommitted()
    expect(wrapper).toHaveNavigatedTimes(1)
    expect(getRouter().push).toHaveBeenCalledTimes(1)
    expect(localStorage.getItem('suite')).toBe('yes')
    expect(await getStore().dispatch('any')).toBe('lasting')

    getStore().dispatch.mockResolvedValue('passing')
    localStorage.clear()
    await getRouter().push('/next')
    await wrapper.trigger('click')
    expect(wrapper.text()).toBe('2 /next')
    expect(wrapper).toHaveEmittedTimes('up', 1)
  })

  test('the innermost mock wins', () => {
    mockStore({ state: { count: 7 } })
    expect(mount(Counter).text()).toBe('7 /start')
    expect(wrapper.text()).toBe('1 /start')
  })
})

describe.each(['a', 'b'])('the body of describe %s', (name) => {
  mockStore({ state: { count: name } })
  mockRouter({ initialLocation: `/${name}` })
  config.global.mocks[`$mock${name}`] = true
  config.global.plugins.push(Object.assign(() => {}, { label: name }))
  document.body.setAttribute(`data-${name}`, '')
  document.body.append(Object.assign(document.createElement('i'), { textContent: name }))
  document.title = name
  sessionStorage.setItem(name, '')
  const wrapper = mount(Counter)

  twice('is seen by its own tests alone', () => {
    expect(document.body.textContent).toBe(`${name}${name} /${name}`)
    expect(wrapper.element.isConnected).toBe(true)
    expect(getStore().state.count).toBe(name)
    expect(Object.keys(config.global.mocks)).toEqual([`$mock${name}`])
    expect(config.global.plugins.map(({ label }) => label)).toEqual([name])
    expect(document.body.getAttributeNames()).toEqual([`data-${name}`])
    expect([document.title, Object.keys(sessionStorage)]).toEqual([name, [name]])
  })

  describe('and by nested ones', () => {
    test('too', () => expect(mount(Counter).text()).toBe(`${name} /${name}`))
  })
})

describe.skip('a skipped describe', () => {
  mount({ template: '<p>skipped</p>' })
  test('never runs', () => expect(true).toBe(false))
})

test('a test outside them sees none of it', () => {
  expect(document.body.textContent).toBe('')
  expect([localStorage.length, sessionStorage.length, document.title, config.global.mocks]).toEqual([
    0,
    0,
    title,
    {},
  ])
  expect(getRouter()).toBeAtRoute('/')
})

describe('a lasting app that teleports', () => {
  const text = ref('')
  beforeAll(
    () => void mount({ render: () => h(Teleport, { to: 'body' }, text.value ? [h('p', text.value)] : []) }),
  )

  twice('keeps what it rendered during a test, and can still update it', async () => {
    expect(document.body.textContent).toBe(text.value)
    text.value += 'x'
    await nextTick()
    expect(document.body.textContent).toBe(text.value)
  })
})

describe('mockInjection', () => {
  const key = Symbol('cart')
  const cart = mockInjection(key, () => reactive({ items: [] }))
  const Adder = { setup: () => (inject(key).items.push('apple'), () => null) }

  twice('gives each test one fresh value', () => {
    expect(cart().items).toEqual([])
    mount(Adder)
    mount(Adder)
    expect(cart().items).toEqual(['apple', 'apple'])
  })

  test('yields to an inner one and to global.provide', () => {
    const inner = mockInjection(key, () => ({ items: [] }))
    const own = { items: [] }
    mount(Adder)
    mount(Adder, { global: { provide: { [key]: own } } })
    expect([cart().items, inner().items, own.items]).toEqual([[], ['apple'], ['apple']])
  })

  test('refuses a value in place of a factory', () => {
    expect(() => mockInjection(key, {})).toThrow('Write mockInjection(key, () => value)')
  })
})

describe('records of a test that has ended', () => {
  let earlier
  twice('are not mistaken for none', async () => {
    const wrapper = mount(Counter)
    await wait()
    expect(() => expect(earlier ?? wrapper.find('none')).not.toHaveEmitted()).toThrow(
      earlier ? 'has ended' : 'is empty',
    )
    earlier = wrapper
  })
})
