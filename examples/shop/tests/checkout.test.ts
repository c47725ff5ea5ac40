import { mount } from '@vue/test-utils'
import { mockStore } from 'vitest-environment-vue'
import { apple } from '../src/products'
import Checkout from '../src/views/Checkout.vue'

test('checks out', async () => {
  mockStore({ state: { cart: { orderId: 7, items: [apple] } }, getters: { 'cart/total': 3 } })
  const wrapper = mount(Checkout)

  await wrapper.get('button').trigger('click')

  expect(wrapper).toHaveEmitted('paid', { total: 3 })
  expect(wrapper).toHaveCommitted('cart/clear')
  expect(wrapper).toHaveNavigatedTo({ name: 'receipt', params: { id: 7 } })
})

test('does nothing with an empty cart', async () => {
  mockStore({ state: { cart: { items: [] } }, getters: { 'cart/total': 0 } })
  const wrapper = mount(Checkout)

  await wrapper.get('button').trigger('click')

  expect(wrapper).not.toHaveCommitted()
  expect(wrapper).toHaveNavigatedTimes(0)
})
