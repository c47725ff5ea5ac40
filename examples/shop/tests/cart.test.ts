import { mount } from '@vue/test-utils'
import { mockActionContext, mockStore } from 'vitest-environment-vue'
import { cart } from '../src/cart'
import { apple, pear } from '../src/products'
import { storeOptions } from '../src/store'
import Account from '../src/views/Account.vue'
import ProductList from '../src/views/ProductList.vue'

const realFetch = globalThis.fetch
afterEach(() => {
  globalThis.fetch = realFetch
})

test('the list fills the real cart', async () => {
  const store = mockStore({ from: storeOptions, state: { cart: { items: [apple] } } })
  const wrapper = mount(ProductList)

  await wrapper.get('[name=Pear]').trigger('click')

  expect(wrapper).toHaveCommitted('cart/add', pear)
  expect(store.getters['cart/total']).toBe(7)
})

test('the account page asks for the last order', async () => {
  mockStore({ from: storeOptions, state: { cart: { orderId: 8 } }, stubActions: true })
  const wrapper = mount(Account)

  await wrapper.get('button').trigger('click')

  expect(wrapper).toHaveDispatched('cart/reorder', 7)
})

test('reordering replaces the cart', async () => {
  globalThis.fetch = async () => Response.json([apple, pear])
  const context = mockActionContext({ state: cart.state() })

  await cart.actions.reorder(context, 7)

  expect(context).toHaveCommittedInOrder(['clear', ['add', apple], ['add', pear]])
})
