import './note-process'
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import CounterButton from '@/components/CounterButton.vue'

test.each([1, 2])('each test starts with a clean page (%i)', () => {
  expect(document.querySelector('button')).toBeNull()
  expect(localStorage.getItem('theme')).toBeNull()
  expect(document.cookie).toBe('')

  mount(CounterButton)
  localStorage.setItem('theme', 'dark')
  document.cookie = 'visited=yes'

  expect(document.querySelector('button')).not.toBeNull()
  expect(document.cookie).toBe('visited=yes')
})

test('records an attempt to leave the page', () => {
  location.assign('https://bank.test/pay')

  expect(window).toHaveNavigatedTo('https://bank.test/pay')
})
