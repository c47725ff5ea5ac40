import './note-process'
import { mountSuspended, renderSuspended } from '@nuxt/test-utils/runtime'
import { fireEvent } from '@testing-library/vue'
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import { clearEmitted, flushNavigation } from 'vitest-environment-vue'
import SaveButton from '~/components/SaveButton.vue'

test.each([
  ['mountSuspended', () => mountSuspended(SaveButton)],
  ['mount', async () => mount(SaveButton)],
])('after %s, the matchers see the event, the navigation and the action', async (_, make) => {
  const wrapper = await make()
  expect(wrapper).not.toHaveEmitted()
  expect(wrapper).toHaveNavigatedTimes(0)

  await wrapper.trigger('click')
  await flushNavigation()

  expect(wrapper).toHaveEmitted('saved', 7)
  expect(wrapper.vm).toHaveEmittedTimes('saved', 1)
  expect(wrapper).toHaveNavigatedTo('/items/7')
  expect(wrapper).toHaveDispatched('cart/add', 7)
  expect(wrapper.text()).toBe('Save (1)')
  clearEmitted(wrapper)
  expect(wrapper).not.toHaveEmitted()
})

test('the matchers take the result of renderSuspended', async () => {
  const view = await renderSuspended(SaveButton, { route: '/login' })

  await fireEvent.click(view.getByRole('button'))
  await flushNavigation()

  expect(view).toHaveEmitted('saved', 7)
  expect(view).toHaveNavigatedTimes(1)
  expect(view).toHaveDispatched('cart/add', 7)
})
