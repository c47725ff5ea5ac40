import './note-process'
import { mountSuspended, registerEndpoint } from '@nuxt/test-utils/runtime'
import { expect, test } from 'vitest'
import { settle } from 'vitest-environment-vue'

test('settle waits for $fetch, however long its endpoint takes, and for the navigation after it', async () => {
  registerEndpoint('/api/next', () => new Promise((resolve) => setTimeout(resolve, 150, '/login')))
  const go = async () => navigateTo(await $fetch<string>('/api/next'))
  const wrapper = await mountSuspended({ render: () => h('button', { onClick: go }) })

  await wrapper.trigger('click')
  await settle({ timeout: 20_000 })

  expect(wrapper).toHaveNavigatedTo('/login')
})

test('an error is recorded', async () => {
  const onClick = () => Promise.reject(new Error('Out of stock'))
  const global = { config: { errorHandler() {} } }
  const wrapper = await mountSuspended({ render: () => h('button', { onClick }) }, { global })

  await wrapper.trigger('click')
  await settle()

  expect(wrapper).toHaveErrored('Out of stock')
})
