import './note-process'
import { mountSuspended } from '@nuxt/test-utils/runtime'
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import { flushNavigation, mockRouter } from 'vitest-environment-vue'
import { NuxtLink } from '#components'
import App from '~/app.vue'

test.each([mountSuspended, mount])('a NuxtLink navigates (%#)', async (make) => {
  const wrapper = await (make as typeof mountSuspended)(NuxtLink, { props: { to: '/items/4' } })
  await wrapper.trigger('click')
  await flushNavigation()
  expect(wrapper).toHaveNavigatedTo({ name: 'items-id', params: { id: 4 } })
  // @ts-expect-error Nuxt's typed pages have no such param.
  expect(wrapper).not.toHaveNavigatedTo({ name: 'items-id', params: { slug: 4 } })
})

test.each([1, 2])('the whole app shows the page of the route (%i)', async () => {
  const wrapper = await mountSuspended(App, { route: '/items/3' })
  expect(wrapper.text()).toBe('Item /items/3')
  await navigateTo('/login')
  await expect.poll(() => wrapper.text()).toBe('Log in')
})

test('the whole app shows the page of initialLocation', async () => {
  const router = mockRouter({ initialLocation: '/items/5' })
  const wrapper = await mountSuspended(App)
  await flushNavigation()
  expect(wrapper.text()).toBe('Item /items/5')
  await router.setQuery({ tab: 'reviews' })
  expect(useRoute().query).toEqual({ tab: 'reviews' })
})
