import './note-process'
import { mount, shallowMount } from '@vue/test-utils'
import { h } from 'vue'
import Badge from '../src/Badge.vue'
import Field from '../src/Field.vue'
import Frame from '../src/Frame.vue'
import Shelf from '../src/Shelf.vue'

const textsOf = (wrapper) => wrapper.findAllComponents(Badge).map((badge) => badge.text())

test('an ordinary component works as before, with a template too', async () => {
  const wrapper = mount({ components: { Badge }, data: () => ({ text: 'a' }), template: '<Badge :text />' })
  await wrapper.setData({ text: 'b' })
  expect(textsOf(wrapper)).toEqual(['b'])
})

test('an ordinary component may have a Vapor one as its root', () => {
  expect(mount({ render: () => h(Field) }).text()).toBe('NameRequired')
})

test('ordinary components are found inside Vapor ones, in the order of the page', async () => {
  const shelf = (tags) => h(Shelf, { tags }, () => h(Badge, { text: 'slot' }))
  const wrapper = mount(
    { props: ['tags'], render: ({ tags }) => h('div', [shelf(tags), h(Badge, { text: 'last' })]) },
    { props: { tags: ['b', 'gone'] } },
  )
  await wrapper.setProps({ tags: ['a', 'b'] })

  expect(textsOf(wrapper)).toEqual(['a', 'b', 'slot', 'last'])
  expect(textsOf(wrapper.get('section'))).toEqual(['a', 'b', 'slot'])
  const badge = wrapper.get('section').getComponent(Badge)
  await badge.trigger('click')
  expect(badge).toHaveEmitted('picked', 'a')
})

test('shallow stubs the ordinary children of a Vapor component', () => {
  const wrapper = shallowMount(Shelf, { props: { tags: ['a'] } })
  expect(wrapper.html()).toContain('<badge-stub text="a">')
  expect(wrapper.getComponent(Badge).props()).toStrictEqual({ text: 'a' })
})

test('a wrapper follows a root that Vapor replaces', async () => {
  const wrapper = mount({ props: ['isOpen'], render: ({ isOpen }) => h(Frame, { isOpen }) })
  expect(wrapper.text()).toBe('waited')
  await wrapper.setProps({ isOpen: true })
  expect(wrapper.classes()).toEqual(['open'])
  expect(wrapper.getComponent({ name: 'Pass' }).html()).toBe('<u>passed</u>')
})

test.each([true, false])('with the stub of Teleport %s, its content stays or moves', (teleport) => {
  const wrapper = mount(Frame, { props: { isOpen: true }, global: { stubs: { teleport } } })
  expect([wrapper.find('s').exists(), document.querySelectorAll('s').length]).toEqual([teleport, 1])
})

test('vm and props are plain to a matcher, and a failure can print the wrapper', () => {
  const wrapper = mount(Frame, { props: { isOpen: true } })
  expect(wrapper.props()).toStrictEqual({ isOpen: true })
  expect(wrapper.vm).toMatchObject({ isOpen: true })
  // A failure's message reads this of each field of the wrapper.
  expect(wrapper.componentVM.toJSON).toBeUndefined()
})

test.each([
  [
    'replace a child of a Vapor parent with Field',
    () => mount(Shelf, { props: { tags: ['a'] }, global: { stubs: { Badge: Field } } }),
  ],
  ['find Field', () => mount(Shelf, { props: { hasField: true } }).findComponent(Field)],
  [
    'find Field',
    () =>
      mount({ render: () => h('p', h(Field)) })
        .get('p')
        .findAllComponents({ name: 'Field' }),
  ],
  ['stub Field', () => mount(Shelf, { props: { hasField: true }, global: { stubs: { Field: true } } })],
  ['stub Field', () => shallowMount(Shelf, { props: { hasField: true } })],
  ['set the data of Field', () => mount(Field).setData({})],
  ['reach `secret` of Field', () => mount(Field).vm.secret],
])('Test Utils says that it cannot %s', (what, act) => {
  expect(act).toThrow(`Test Utils cannot ${what}, which is a Vapor component.`)
})

test('a Vapor component that is not there is not found', () => {
  expect(mount(Shelf).findComponent(Field).exists()).toBe(false)
})

test('other code sees a Vapor instance as it is in production', () => {
  const { vnode, subTree, proxy } = mount(Field).vm.$
  expect([vnode, subTree, proxy]).toEqual([undefined, undefined, undefined])
})
