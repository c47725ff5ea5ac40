import { mount } from '@vue/test-utils'
import { settle } from 'vitest-environment-vue'
import SearchBox from '../src/components/SearchBox.vue'

test('does not search while the user is typing', async () => {
  const wrapper = mount(SearchBox)

  await wrapper.get('input').setValue('a')
  await settle()

  expect(wrapper).not.toHaveEmitted('search')
})

test('searches once after a pause', async () => {
  const wrapper = mount(SearchBox)

  await wrapper.get('input').setValue('a')
  await wrapper.get('input').setValue('ada ')
  await settle({ timers: 300 })

  expect(wrapper).toHaveEmittedTimes('search', 1)
  expect(wrapper).toHaveEmitted('search', 'ada')
})

test('takes the focus on Ctrl+K', () => {
  const wrapper = mount(SearchBox)

  window.dispatchEvent(new KeyboardEvent('keydown', { key: 'k', ctrlKey: true }))

  expect(wrapper.get('input').element).toHaveFocus()
})
