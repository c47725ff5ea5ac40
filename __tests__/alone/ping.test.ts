// The matrix runs this folder in a project that has only Vue, Test Utils and one runner.
import { mount } from '@vue/test-utils'
import { mockRouter } from 'vitest-environment-vue'

test.each([1, 2])('a mount is attached, recorded and cleaned up (%i)', async () => {
  const wrapper = mount({ template: `<p @click="$emit('ping')">hi</p>` })
  await wrapper.trigger('click')
  expect(document.body.textContent).toBe('hi')
  expect(wrapper).toHaveEmittedTimes('ping', 1)
  expect(wrapper).not.toHaveWarned()
})

test('mockRouter says what to install', () => {
  expect(mockRouter).toThrow('Install it: npm install vue-router')
})
