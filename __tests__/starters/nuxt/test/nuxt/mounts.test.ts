import './note-process'
import { mountSuspended } from '@nuxt/test-utils/runtime'
import { render } from '@testing-library/vue'
import { mount } from '@vue/test-utils'
import { createPinia, setActivePinia } from 'pinia'
import { expect, test } from 'vitest'
import { mockInjection, mountComposable } from 'vitest-environment-vue'
import { createApp, resolveDirective } from 'vue'
import RouteId from '~/components/RouteId.vue'

const Price = defineComponent({
  inject: ['currency'],
  render(this: any) {
    const text = `${this.shout(this.$config.public.shop)} ${this.currency}`
    return withDirectives(h('p', [text, h(resolveComponent('PriceTag'))]), [[resolveDirective('marked')]])
  },
})

test.each([
  ['mount', async () => mount(Price).element],
  ['render', async () => render(Price).container.firstElementChild],
  ['mountSuspended', async () => (await mountSuspended(Price)).element],
])("%s gets what the app's plugins give", async (_, make) => {
  expect((await make()).outerHTML).toBe('<p data-marked="yes">SHOP EUR<b>€</b></p>')
})

test('so does mountComposable', () => {
  expect(mountComposable(() => inject('currency')).result).toBe('EUR')
})

test("the test's own values win, and stay out of Nuxt's app", () => {
  mockInjection('currency', () => 'USD')
  const global = { mocks: { $config: { public: { shop: 'Mine' } } }, components: { PriceTag: () => '$' } }
  expect(mount(Price, { global }).text()).toBe('MINE USD$')
  expect(useNuxtApp().vueApp.runWithContext(() => inject('currency'))).toBe('EUR')
})

test("a Pinia that the test made active wins over Nuxt's", () => {
  setActivePinia(createPinia())
  expect(mountComposable(() => useTheme().name).result).toBe('plain')
})

test("an app that the code under test makes gets nothing of Nuxt's, as in production", () => {
  const host = document.createElement('div')
  createApp({ render: () => inject('currency', 'none') }).mount(host)
  expect(host.textContent).toBe('none')
})

test('a mock of $route reaches a template', () => {
  expect(mount(RouteId).text()).toBe('/')
  expect(mount(RouteId, { global: { mocks: { $route: { path: '/mocked' } } } }).text()).toBe('/mocked')
})
