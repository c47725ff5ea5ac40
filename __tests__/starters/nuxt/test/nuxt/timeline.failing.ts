import { createServer } from 'node:http'
import { mountSuspended } from '@nuxt/test-utils/runtime'
import { test } from 'vitest'
import { flushNavigation } from 'vitest-environment-vue'
import SaveButton from '~/components/SaveButton.vue'

test('fails, so that its report can be read', async () => {
  const wrapper = await mountSuspended(SaveButton)
  await wrapper.trigger('click')
  await flushNavigation()
  const server = createServer((_, response) => response.end('real'))
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address() as { port: number }
  await $fetch(`http://127.0.0.1:${port}/real`, { retry: 0 }).catch(() => {})
  server.close()
})
