import { mount } from '@vue/test-utils'
import { render } from 'vitest-browser-vue'
import { getRouter, setViewport, triggerIntersection, triggerResize } from 'vitest-environment-vue'
import { failureOf, twice } from '../support/runner'
import ItemView from '../environment/views/ItemView.vue'

const Pay = {
  template: `<button @click="$emit('paid', 3), $store.commit('clear'), $router.push('/done')">Pay</button>`,
}

twice('the result of vitest-browser-vue’s render is a subject, after a real click', async () => {
  const view = await render(Pay)
  await view.getByRole('button').click()
  expect(view).toHaveEmittedTimes('paid', 1)
  expect(view).toHaveCommitted('clear')
  expect(view).toHaveNavigatedTo('/done')
  expect(console).not.toHaveWarned()
})

test('a failure shows the source line of each record', () => {
  mount(ItemView, { props: { id: '1' } })
  getRouter().push('/a')
  expect(failureOf(() => expect(getRouter()).toHaveNavigatedTo('/b'))).toMatch(/1\. \/a +native\.test\.ts:22/)
})

test('native APIs stay, and our stand-ins’ controls name the native way', () => {
  for (const api of [ResizeObserver, IntersectionObserver, matchMedia, fetch, Element.prototype.scrollTo])
    expect(String(api)).toContain('[native code]')
  expect(() => setViewport({ width: 1 })).toThrow('page.viewport')
  expect(() => triggerResize(document.body)).toThrow('style')
  expect(() => triggerIntersection(document.body)).toThrow('scrollIntoView')
})

describe.concurrent('concurrent tests', () => {
  test.each([1, 2])('pass if they use nothing of ours, and are refused a router (%i)', async () => {
    await new Promise((resolve) => setTimeout(resolve, 20))
    await expect(async () => getRouter()).rejects.toThrow('cannot be told apart')
    await new Promise((resolve) => setTimeout(resolve, 20))
  })
})
