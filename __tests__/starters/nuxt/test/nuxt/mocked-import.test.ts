import './note-process'
import { mockNuxtImport, mountSuspended } from '@nuxt/test-utils/runtime'
import { expect, test, vi } from 'vitest'
import SaveButton from '~/components/SaveButton.vue'

mockNuxtImport('navigateTo', () => vi.fn())

test('a mocked navigateTo wins, and a denial says that it cannot know', async () => {
  const wrapper = await mountSuspended(SaveButton)
  await wrapper.trigger('click')

  expect(navigateTo).toHaveBeenCalledWith('/items/7')
  expect(() => expect(wrapper).not.toHaveNavigatedTo('/items/7')).toThrow(
    'this test file replaces `navigateTo` with mockNuxtImport',
  )
})
