import './note-process'
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import CounterButton from '@/components/CounterButton.vue'

test('records an event', async () => {
  const wrapper = mount(CounterButton)
  expect(wrapper).not.toHaveEmitted('counted')

  await wrapper.trigger('click')

  expect(wrapper).toHaveEmitted('counted', 1)
})

test('a wrong payload fails the assertion and the type check', async () => {
  const wrapper = mount(CounterButton)

  await wrapper.trigger('click')

  // @ts-expect-error The payload is a number.
  expect(() => expect(wrapper).toHaveEmitted('counted', 'one')).toThrow('"one"')
})
