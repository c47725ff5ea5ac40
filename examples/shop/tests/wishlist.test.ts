import { mount } from '@vue/test-utils'
import { mockPinia, settle } from 'vitest-environment-vue'
import WishButton from '../src/components/WishButton.vue'
import { apple, pear } from '../src/products'
import Wishlist from '../src/views/Wishlist.vue'
import { useWishlist } from '../src/wishlist'

test('saves a product for later', async () => {
  mockPinia({ state: { wishlist: { items: [pear] } } })
  const wrapper = mount(WishButton, { props: { product: apple } })

  await wrapper.get('button').trigger('click')

  expect(wrapper).toHaveDispatched('wishlist/add', apple)
  expect(wrapper).toHaveEmitted('saved', { count: 2 })
  expect(wrapper).toHaveNavigatedTo('/wishlist')
})

test('starts empty, and holds a product once', () => {
  const wishlist = useWishlist()

  wishlist.add(apple)
  wishlist.add(apple)

  expect(wishlist.items).toEqual([apple])
})

test('shows the address of a shared list', async () => {
  mockPinia({ actions: { 'wishlist/share': async () => 'https://shop.test/w/7' } })
  const wrapper = mount(Wishlist)

  await wrapper.get('button').trigger('click')
  await settle()

  expect(wrapper.get('output').text()).toBe('https://shop.test/w/7')
})
