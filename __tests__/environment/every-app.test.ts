import { flushPromises, mount, renderToString } from '@vue/test-utils'
import { createPinia, defineStore, getActivePinia } from 'pinia'
import { getRouter, injectPlugin, mockInjection, mockRouter, mountComposable } from 'vitest-environment-vue'
import { createApp, h, inject, reactive } from 'vue'
import { twice } from '../support/runner'

const Page = { render: () => null }

test('an app that a handler mounts after an await gets the plugins', async () => {
  injectPlugin(() => (app) => app.provide('locale', 'en'))
  const locales = []
  const Toast = { setup: () => (locales.push(inject('locale', 'none')), () => null) }
  const onClick = () => Promise.resolve().then(() => createApp(Toast).mount(document.createElement('div')))

  await mount({ render: () => h('button', { onClick }) }).trigger('click')
  await flushPromises()

  expect(locales).toEqual(['en'])
})

test('an app that is rendered to a string gets the router, Pinia, injections and plugins', async () => {
  mockRouter({ initialLocation: '/pears' })
  mockInjection('fruit', () => 'pear')
  injectPlugin(() => (app) => void (app.config.globalProperties.price = 3))
  const useCart = defineStore('cart', { state: () => ({ count: 0 }) })
  useCart().count = 2

  const html = await renderToString({
    setup: () => ({ fruit: inject('fruit'), cart: useCart() }),
    render() {
      return h('p', [this.$route.path, this.fruit, this.price, this.cart.count].join())
    },
  })

  expect(html).toBe('<p>/pears,pear,3,2</p>')
})

describe('a plugin, as it installs,', () => {
  let found
  const plugin = ({ config }) =>
    void (found = [config.globalProperties.$pinia, config.globalProperties.$router])

  test.each([
    ['global.plugins', () => mount(Page, { global: { plugins: [plugin] } })],
    ['injectPlugin', () => (injectPlugin(() => plugin), mount(Page))],
    ['mountComposable', () => mountComposable(() => {}, { plugins: [plugin] })],
  ])('finds the test’s Pinia and router through %s', (_, start) => {
    start()
    expect([found[0] === getActivePinia(), found[1] === getRouter()]).toEqual([true, true])
  })

  test('does not keep the app from installing its own Pinia afterwards', () => {
    const own = createPinia()
    const wrapper = mount(Page, { global: { plugins: [plugin, own] } })
    expect(wrapper.vm.$pinia).toBe(own)
    expect(wrapper).not.toHaveWarned()
  })
})

describe('a Pinia from a factory whose text does not name it', () => {
  const make = createPinia
  injectPlugin(() => make().use(() => ({ version: 2 })))

  twice('is the one of a store that is used before any mount', () => {
    expect(defineStore('plain', {})().version).toBe(2)
  })
})

describe('with an app that lasts', () => {
  const basket = mockInjection('basket', () => reactive({ count: 0 }))
  let wrapper
  beforeAll(
    () => void (wrapper = mount({ inject: ['basket'], template: '<button @click="basket.count++" />' })),
  )

  twice('mockInjection reads the value that it has, put back after each test', async () => {
    await wrapper.trigger('click')
    expect(basket().count).toBe(1)
  })
})
