import { mount } from '@vue/test-utils'
import { flushNavigation, mockRouter } from 'vitest-environment-vue'
import { createWebHistory } from 'vue-router'
import { inJsdom, twice } from '../../support/runner'

test('marks and measures can be read back, and cleared', () => {
  performance.mark('opened', { startTime: 5 })
  performance.mark('shown', { startTime: 12, detail: 'list' })

  expect(performance.measure('opening', 'opened', 'shown')).toMatchObject({ startTime: 5, duration: 7 })
  expect(performance.measure('rest', { start: 'shown', duration: 3 })).toMatchObject({
    startTime: 12,
    duration: 3,
  })
  expect(performance.getEntriesByName('shown', 'mark').map(({ detail }) => detail)).toEqual(['list'])
  expect(() => performance.measure('nothing', 'missing')).toThrow(/missing/)

  performance.clearMarks('shown')
  performance.clearMeasures()
  expect([
    performance.getEntriesByName('shown').length,
    performance.getEntriesByType('measure').length,
  ]).toEqual([0, 0])
})

describe('scroll restoration', () => {
  twice('is automatic when a test begins', () => {
    if (inJsdom) expect(history.scrollRestoration).toBe('auto')
    history.scrollRestoration = 'manual'
    expect(history.scrollRestoration).toBe('manual')
  })
  ;(inJsdom ? test : test.skip)('gives the router the position to go back to', async () => {
    const history = createWebHistory()
    const router = mockRouter({ history, scrollBehavior: (to, from, saved) => saved ?? { top: 0 } })
    mount({ template: '<RouterView />' })
    await router.push('/list')
    await flushNavigation()
    scrollTo(0, 300)
    await router.push('/item')
    await flushNavigation()

    router.back()
    await flushNavigation()

    expect(scrollY).toBe(300)
    history.destroy()
  })
})
