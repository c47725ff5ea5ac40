import './note-process'
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import CounterButton from '@/components/CounterButton.vue'

test.each([1, 2])('a click calls an action of a fresh store, and emits (%i)', async () => {
  const wrapper = mount(CounterButton)

  await wrapper.trigger('click')

  expect(wrapper).toHaveDispatched('counter/increment')
  expect(wrapper).toHaveEmitted('counted', 1)
  // @ts-expect-error The payload is a number.
  expect(wrapper).not.toHaveEmitted('counted', '1')
})
