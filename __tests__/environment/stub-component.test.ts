import { mount } from '@vue/test-utils'
import { stubComponent } from 'vitest-environment-vue'
import { defineAsyncComponent, h } from 'vue'
import Basket from '../matchers/Basket.vue'
import { silenceWarnings, twice } from '../support/runner'

const DataTable = {
  name: 'DataTable',
  extends: { props: { size: { default: 5 } }, methods: { reload: () => 'real' } },
  mixins: [{ emits: ['sort'], props: ['title'] }],
  props: { rows: Array },
  emits: ['pick'],
  methods: { validate: () => 'real' },
  created() {
    throw new Error('The real component ran.')
  },
}
const mountWith = (stub, template, more) =>
  mount({ components: { DataTable }, template, ...more }, { global: { stubs: { DataTable: stub } } })

test('it has the props and events, inherited ones too', () => {
  const wrapper = mountWith(
    stubComponent(DataTable),
    `<DataTable title="Users" :rows="[1]" class="wide" @sort="$emit('sorted', $event)" />`,
  )
  const table = wrapper.getComponent(DataTable)

  table.vm.$emit('sort', 'name')

  expect(table.props()).toEqual({ size: 5, title: 'Users', rows: [1] })
  expect(wrapper.get('data-table-stub').attributes()).toEqual({ size: '5', title: 'Users', class: 'wide' })
  expect(wrapper).toHaveEmitted('sorted', 'name')
  expect(wrapper).not.toHaveWarned()
})

test('it renders every slot, with the props that were given', () => {
  const stub = stubComponent(DataTable, { slotProps: { row: [{ id: 1 }, { id: 2 }], foot: { sum: 3 } } })
  const slots =
    '<template #head>a</template>b<template #row="{ id }">{{ id }}</template><template #foot="{ sum }">={{ sum }}</template>'
  expect(mountWith(stub, `<DataTable>${slots}</DataTable>`).text()).toBe('a12=3b')
})

test('a slot that lacks its props names the option', () => {
  silenceWarnings()
  const template = '<DataTable #row="{ user }">{{ user.name }}</DataTable>'
  expect(() => mountWith(stubComponent(DataTable), template)).toThrow(
    'stubComponent(DataTable, { slotProps: { row:',
  )
})

describe('a stub that tests share', () => {
  const stub = stubComponent(DataTable, { expose: ['focus'] })

  twice('has spies that each test finds as new', () => {
    const { table } = mountWith(stub, '<DataTable ref="table" />').vm.$refs
    expect(Object.keys(stub.spies)).toEqual(['reload', 'validate', 'focus'])
    expect(table.validate()).toBeUndefined()

    stub.spies.validate.mockReturnValue(true)

    expect(table.validate('name')).toBe(true)
    expect(stub.spies.validate).toHaveBeenCalledTimes(2)
    expect(stub.spies.validate).toHaveBeenLastCalledWith('name')
    expect(stub.spies.focus).not.toHaveBeenCalled()
  })
})

test.each([
  ['Basket', Basket],
  ['Plain', Object.assign(function Plain() {}, { props: ['label'], emits: ['go'] })],
])('it stands in for %s', (name, component) => {
  silenceWarnings()
  const stub = stubComponent(component, { expose: ['focus'] })
  const wrapper = mount(
    { render: () => h(component, { ref: 'it' }, () => 'inside') },
    { global: { stubs: { [name]: stub } } },
  )
  const namesOf = (list = []) => (Array.isArray(list) ? list : Object.keys(list))

  wrapper.vm.$refs.it.focus()

  expect(wrapper.get(`${name.toLowerCase()}-stub`).text()).toBe('inside')
  expect([namesOf(stub.props), namesOf(stub.emits)]).toEqual([
    namesOf(component.props),
    namesOf(component.emits),
  ])
  expect(stub.spies.focus).toHaveBeenCalledTimes(1)
})

test.each([
  ['DataTable', {}, 'takes a component'],
  [defineAsyncComponent(async () => DataTable), {}, 'got a lazy component'],
  [DataTable, { expose: 'focus' }, "must be a list of methods' names"],
  [DataTable, { slotProps: { id: 1 } }, "the props by each slot's name"],
])('it names a wrong argument (%#)', (component, options, message) => {
  expect(() => stubComponent(component, options)).toThrow(message)
})
