import './note-process'
import { mountSuspended, registerEndpoint } from '@nuxt/test-utils/runtime'
import { expect, test } from 'vitest'
import { mockPinia, triggerIntersection } from 'vitest-environment-vue'
import SaveButton from '~/components/SaveButton.vue'
import StockLevel from '~/components/StockLevel.vue'

test.each([1, 2])('state, data and stores are as the plugins left them (%i)', async (round) => {
  await callOnce('visits', () => void useState('visits', () => 10))
  const { data } = await useAsyncData('round', async () => round)
  expect([useState('greeting').value, useState('visits').value, data.value]).toEqual(['Hello', 10, round])
  expect([useCart().count, useTheme().name, useError().value]).toEqual([0, 'light', undefined])

  useState('greeting').value = 'Bye'
  useState<number>('visits').value++
  useCart().add(1)
  useTheme().name = 'dark'
  showError('Broken')
})

test.each([3, 4])('useFetch gets the answer of this test (%i)', async (stock) => {
  registerEndpoint('/api/stock', () => stock)
  const wrapper = await mountSuspended(StockLevel)
  triggerIntersection(wrapper)
  await nextTick()
  expect(wrapper.text()).toBe(`${stock} left, seen`)
})

test.each([1, 2])("mockPinia acts on Nuxt's Pinia, for one test (%i)", async () => {
  expect([useTheme().name, useNuxtApp().$pinia.state.value.cart]).toEqual(['light', undefined])
  const state = { theme: { name: 'dark' } }
  const pinia = mockPinia({ state, getters: { 'cart/count': 5 }, stubActions: ['cart/add'] })
  const wrapper = await mountSuspended(SaveButton)
  await wrapper.trigger('click')

  expect(pinia).toBe(useNuxtApp().$pinia)
  expect([wrapper.text(), useTheme().name, useCart().items]).toEqual(['Save (5)', 'dark', []])
  expect(wrapper).toHaveDispatchedTimes('cart/add', 1)
})

test.each([1, 2])('a getter of a store that a plugin has used is mocked for one test (%i)', () => {
  expect(useTheme().icon).toBe('sun')
  mockPinia({ getters: { 'theme/isDark': true } })
  expect(useTheme().icon).toBe('moon')
  mockPinia({ getters: { 'theme/isDark': false }, state: { theme: { name: 'dark' } } })
  expect(useTheme().icon).toBe('sun')
})
