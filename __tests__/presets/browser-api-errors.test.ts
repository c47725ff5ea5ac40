// These import the source, so they stay out of `runners/`, which the matrix runs with only the packed package.
import { expect, test } from 'vitest'
import { checkBrowserApis } from '../../environment/features/browser-apis/options'
import { browserApis } from '../../environment/features/browser-apis/browser-apis'

test.each([
  ['every', `option "browserApis" must be true, false, 'all' or an object, but got 'every'`],
  [{ canvass: true }, 'unknown option "browserApis.canvass". Did you mean "browserApis.canvas"?'],
  [{ canvas: 1 }, 'option "browserApis.canvas" must be true or false'],
  [{ elementSize: { width: 1 } }, '"browserApis.elementSize" must be false, or { width, height } in pixels'],
])('browserApis: %j is refused', (value, message) => {
  expect(() => checkBrowserApis(value)).toThrow(message)
})

test('in a real browser, the three functions name the native way', () => {
  const { setViewport, triggerResize, triggerIntersection } = browserApis({ host: {} }, {})

  expect(() => setViewport({ width: 1 })).toThrow('page.viewport(width, height)')
  expect(() => triggerResize()).toThrow("Set the element's size")
  expect(() => triggerIntersection()).toThrow('element.scrollIntoView()')
})
