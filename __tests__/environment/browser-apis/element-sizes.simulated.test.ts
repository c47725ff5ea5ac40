/** @jest-environment-options { "vue": { "browserApis": { "elementSize": { "width": 200, "height": 50 }, "popover": true } } }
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

test('a style can show an element that has the attribute hidden', () => {
  expect(render('<p hidden style="display: block"><b id="one"></b></p>').one.offsetWidth).toBe(200)
})

suite('our popover', () => {
  test('has a box only while it is open', () => {
    const { one } = render('<p id="one" popover></p>')
    expect(one.offsetWidth).toBe(0)

    one.showPopover()
    expect(one.offsetWidth).toBe(200)
  })
})

test('an element outside the document has no box', () => {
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

describe('a ResizeObserver', () => {
  function observe(element) {
    const widths = []
    new ResizeObserver(([{ contentRect }]) => widths.push(contentRect.width)).observe(element)
    return widths
  }

  test.each([
    ['shown', (parent) => (parent.hidden = true), (parent) => (parent.hidden = false)],
    ['put in the document', (parent) => parent.remove(), (parent) => document.body.append(parent)],
  ])('hears of an element once that is %s', async (_, hide, show) => {
    const { root, one } = render('<b id="one"></b>')
    hide(root)
    const widths = observe(one)
    await settle()
    root.title = 'Not yet'
    await settle()
    expect(widths).toEqual([])

    show(root)
    await settle()
    root.title = 'Not again'
    await settle()

    expect(widths).toEqual([200])
  })

  test('hears of an element in a shadow root once its host is shown', async () => {
    const { root, host } = render('<div id="host"></div>')
    root.hidden = true
    const widths = observe(host.attachShadow({ mode: 'open' }).appendChild(document.createElement('b')))
    await settle()
    expect(widths).toEqual([])

    root.hidden = false
    await settle()

    expect(widths).toEqual([200])
  })

  test("hears of the test's own stub", async () => {
    const { root } = render('')
    const widths = observe(Object.defineProperty(root, 'offsetWidth', { value: 7 }))
    await settle()

    expect(widths).toEqual([7])
  })

  test('is needed for triggerResize to change a size', () => {
    const { root } = render('')

    expect(() => triggerResize(root, { width: 300 })).toThrow('no ResizeObserver is observing')
    expect(root.offsetWidth).toBe(200)
  })

  twice('hears of the size once, and triggerResize changes it until the test ends', async () => {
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
