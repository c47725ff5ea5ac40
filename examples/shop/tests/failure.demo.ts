// Fails on purpose: `npm run demo` runs it to show a message.
import { mount } from '@vue/test-utils'
import { mockStore } from 'vitest-environment-vue'
import { apple } from '../src/products'
import ProductList from '../src/views/ProductList.vue'

test('adds two apples', async () => {
  mockStore()
  const wrapper = mount(ProductList)

  await wrapper.get('[name=Apple]').trigger('click')
  await wrapper.get('[name=Pear]').trigger('click')

  expect(wrapper).toHaveNthCommitted(2, 'cart/add', apple)
})
