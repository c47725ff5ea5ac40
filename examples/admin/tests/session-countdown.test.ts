import { mount } from '@vue/test-utils'
import { mockPinia, settle } from 'vitest-environment-vue'
import SessionCountdown from '../src/components/SessionCountdown.vue'

function mountWithSecondsLeft(seconds: number) {
  mockPinia({ state: { session: { expiresAt: Date.now() + seconds * 1000 } } })
  return mount(SessionCountdown, { props: { warnBelow: 60 } })
}

afterEach(() => vi.useRealTimers())

test('counts down, and says when the session has expired', async () => {
  vi.useFakeTimers()
  const wrapper = mountWithSecondsLeft(90)

  await vi.advanceTimersByTimeAsync(25_000)
  expect(wrapper.get('[role="timer"]').text()).toBe('1:05 left')
  expect(wrapper).not.toHaveEmitted('expired')

  await vi.advanceTimersByTimeAsync(65_000)
  expect(wrapper).toHaveEmittedTimes('expired', 1)
})

test('offers to extend a session in its last minute', async () => {
  const wrapper = mountWithSecondsLeft(30)

  await wrapper.get('button').trigger('click')
  await settle()

  expect(wrapper).toHaveDispatched('session/extend')
  expect(wrapper.find('button').exists()).toBe(false)
})
