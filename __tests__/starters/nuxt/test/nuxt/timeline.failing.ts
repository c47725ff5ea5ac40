import { mountSuspended } from '@nuxt/test-utils/runtime'
import { expect, test } from 'vitest'
import { flushNavigation } from 'vitest-environment-vue'
import SaveButton from '~/components/SaveButton.vue'

test('fails, so that its report can be read', async () => {
  const wrapper = await mountSuspended(SaveButton)
  await wrapper.trigger('click')
  await flushNavigation()
  expect(wrapper).toHaveEmitted('saved', 8)
})
