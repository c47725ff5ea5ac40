import { mountSuspended } from '@nuxt/test-utils/runtime'
import { test } from 'vitest'
import { flushNavigation } from 'vitest-environment-vue'
import SaveButton from '~/components/SaveButton.vue'

test('fails, so that its report can be read', async () => {
  const wrapper = await mountSuspended(SaveButton)
  await wrapper.trigger('click')
  await flushNavigation()
  await $fetch('http://127.0.0.1:1/real', { retry: 0 }).catch(() => {})
})
