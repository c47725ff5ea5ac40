import './note-process'
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import CounterButton from '@/components/CounterButton.vue'
import { useCounterStore } from '@/stores/counter'

test.each([1, 2])('a component gets a fresh store, whose actions are recorded (%i)', async () => {
  const wrapper = mount(CounterButton)

  await wrapper.trigger('click')

  expect(wrapper.text()).toBe('Count: 1')
  expect(wrapper).toHaveDispatched('counter/increment')
})

test('a store works without a component', () => {
  const counter = useCounterStore()

  counter.increment()

  expect(counter.doubleCount).toBe(2)
})
