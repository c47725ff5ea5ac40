import './note-process'
import { fireEvent, render } from '@testing-library/vue'
import { mount, RouterLinkStub } from '@vue/test-utils'
import { flushNavigation, mockRouter, mockStore, mountApp, mountSuspended } from 'vitest-environment-vue'
import { createVaporApp, defineVaporComponent, h, vaporInteropPlugin } from 'vue'
import { RouterView } from 'vue-router'
import Field from '../src/Field.vue'
import Product from '../src/Product.vue'
import { useCart } from '../src/cart'

beforeEach(() => {
  expect(document.querySelector('.product, input')).toBeNull()
  expect(useCart().items).toEqual([])
  mockStore({ mutations: { seen() {} } })
})

async function expectAdded(subject) {
  await flushNavigation()
  expect(subject).toHaveEmitted('added', '7')
  expect(subject).toHaveDispatched('cart/add', '7')
  expect(subject).toHaveCommitted('seen', '7')
  expect(subject).toHaveNavigatedTo('/cart')
}

test('mount gives a Vapor component the router and the stores, and records it', async () => {
  const wrapper = mount(Product)
  expect(wrapper).not.toHaveEmitted('added')
  await wrapper.get('button').trigger('click')

  await expectAdded(wrapper)
  expect(wrapper.emitted('added')).toEqual([['7']])
  expect(wrapper.get('p').text()).toBe('Product 7 at /cart')
  expect(() => expect(wrapper).not.toHaveEmitted('addded')).toThrow('addded')
})

test('so does render', async () => {
  const view = render(Product)
  await fireEvent.click(view.getByRole('button'))
  await expectAdded(view)
  await view.rerender({ id: '8' })
  expect(view.html()).toContain('Product 8')
})

test('a wrapper has the props, slots, attributes and exposed state', async () => {
  const wrapper = mount(Product, {
    props: { id: '1' },
    attrs: { title: 'Apple' },
    slots: { default: '<u>Fresh</u>' },
  })
  await wrapper.setProps({ id: '2' })

  expect(wrapper.props()).toEqual({ id: '2', isLocked: false })
  expect([wrapper.classes(), wrapper.attributes('title'), wrapper.get('u').text()]).toEqual([
    ['product'],
    'Apple',
    'Fresh',
  ])
  expect([wrapper.vm.wasConnected, wrapper.isVisible()]).toEqual([true, true])
  wrapper.unmount()
  expect([wrapper.exists(), document.querySelector('.product')]).toEqual([false, null])
})

test('a component may have several roots, and a v-model', async () => {
  const wrapper = mount(Field)
  expect(wrapper.html()).toBe('<label>Name</label>\n<input>\n<b>Required</b>')
  await wrapper.get('input').setValue('Ada')
  expect(wrapper).toHaveEmitted('update:modelValue', 'Ada')
  expect(wrapper.find('b').exists()).toBe(false)
})

test('as the view of a route, it gets the props and its guard runs', async () => {
  const routes = [
    { path: '/products/:id', component: Product, props: true },
    { path: '/:other', component: Field },
  ]
  const router = mockRouter({ routes, initialLocation: '/products/3' })
  const wrapper = mount(Product, { props: { isLocked: true } })
  expect(wrapper.text()).toContain('Product 3')
  await router.push('/products/4')
  await wrapper.get('a').trigger('click')
  await flushNavigation()

  expect(wrapper.text()).toContain('Product 4')
  expect(wrapper).toHaveBlockedNavigationTo('/help')
})

test.each([false, true])('mountApp opens Vapor pages, with waitForRouter %s', async (waitForRouter) => {
  mockRouter({ routes: [{ path: '/:id', component: async () => Product, props: true }] })
  const app = await mountApp({ render: () => h(RouterView) }, { url: '/5', waitForRouter })
  expect(app.get('p').text()).toBe('Product 5 at /5')
})

test('mountSuspended waits for an asynchronous setup', async () => {
  const setup = async () => (await new Promise((done) => setTimeout(done, 5)), document.createElement('hr'))
  expect((await mountSuspended(defineVaporComponent({ setup }))).html()).toBe('<hr>')
})

test.each([1, 2])('createVaporApp gets what any app gets, and is unmounted (%i)', async () => {
  const router = mockRouter()
  createVaporApp(Product).use(vaporInteropPlugin).mount('#app')
  document.querySelector('button').click()
  await flushNavigation()

  expect(router).toHaveNavigatedTo('/cart')
  expect(useCart()).toHaveDispatched('add', '7')
})

test('an ordinary child can be stubbed, and the test may install the plugin itself', () => {
  const wrapper = mount(Product, {
    global: { stubs: { RouterLink: RouterLinkStub }, plugins: [vaporInteropPlugin] },
  })
  expect(wrapper.getComponent(RouterLinkStub).props('to')).toBe('/help')
})
