import { mount } from '@vue/test-utils'
import { flushNavigation } from 'vitest-environment-vue'

const runner = typeof jest === 'undefined' ? vi : jest
runner.useFakeTimers()
let ticks = 0

test.each([1, 2])('with fake timers left on, apps and intervals still end with their test (%i)', async () => {
  runner.advanceTimersByTime(1000)
  expect([ticks, document.body.textContent]).toEqual([0, ''])
  mount({ template: '<p>here</p>' })
  setInterval(() => ticks++, 100)
  await flushNavigation()
})
