/** @jest-environment-options { "vue": { "browserApis": { "elementSize": { "width": 200, "height": 50 } } } }
 */
// Only on our stand-ins: a browser lays out its elements.
import { settle, triggerResize } from 'vitest-environment-vue'
import { runner, twice } from '../../support/runner'
import { render, suite } from './page'

const widthsOf = (element) => [
  element.offsetWidth,
  element.clientWidth,
  element.scrollWidth,
  element.getBoundingClientRect().width,
  element.getClientRects()[0]?.width ?? 0,
]

test('an element that is shown has the box, by each way of measuring', () => {
  const { root } = render('')
  const { height, paddingTop } = getComputedStyle(root)

  expect(widthsOf(root)).toEqual([200, 200, 200, 200, 200])
  expect([root.offsetHeight, height, paddingTop, root.offsetParent]).toEqual([
    50,
    '50px',
    '0px',
    document.body,
  ])
})

test.each(['<p hidden><b id="one"></b></p>', '<p style="display: none"><b id="one"></b></p>'])(
  'nothing in %s has a box',
  (html) => {
    const { one } = render(html)

    expect(widthsOf(one)).toEqual([0, 0, 0, 0, 0])
    expect([one.getClientRects().length, one.offsetParent]).toEqual([0, null])
  },
)

test('nor has an element outside the document', () => {
  expect(widthsOf(document.createElement('div'))).toEqual([0, 0, 0, 0, 0])
})

test("the test's own stub wins", () => {
  const spy = runner.spyOn(HTMLElement.prototype, 'offsetWidth', 'get').mockReturnValue(7)
  const { root } = render('')
  expect(root.offsetWidth).toBe(7)

  spy.mockRestore()
  expect(root.offsetWidth).toBe(200)
})

test('a stub of getComputedStyle is not asked', () => {
  const spy = runner.spyOn(window, 'getComputedStyle').mockReturnValue({ lineHeight: '20px' })
  const width = render('').root.offsetWidth
  spy.mockRestore()

  expect(width).toBe(200)
})

suite('our ResizeObserver', () => {
  twice('an observer hears of the size once, and triggerResize changes it until the test ends', async () => {
    const seen = []
    new ResizeObserver(([{ contentRect }]) => seen.push([contentRect.width, contentRect.height])).observe(
      document.body,
    )
    await settle()

    triggerResize(document.body, { width: 300 })

    expect(seen).toEqual([
      [200, 50],
      [300, 50],
    ])
    expect(widthsOf(document.body)).toEqual([300, 300, 300, 300, 300])
  })
})
