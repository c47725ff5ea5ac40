// Chromium runs this file too, so each expectation is what a browser does.
import { triggerIntersection, triggerResize } from 'vitest-environment-vue'
import { inBrowser, inJsdom } from '../../support/runner'

// happy-dom has its own observers.
const ours = inJsdom || inBrowser ? describe : describe.skip
const ignore = () => {}

ours('an observer refuses', () => {
  test.each([
    ['SyntaxError', { rootMargin: '100' }],
    ['SyntaxError', { rootMargin: '2rem' }],
    ['SyntaxError', { rootMargin: '1px 1px 1px 1px 1px' }],
    ['RangeError', { threshold: 50 }],
    ['RangeError', { threshold: [0, -1] }],
    ['TypeError', { threshold: 'half' }],
    ['TypeError', { root: '#list' }],
  ])('with a %s: %j', (name, options) => {
    expect(() => new IntersectionObserver(ignore, options)).toThrow(expect.objectContaining({ name }))
  })

  test('what is no element, and an unknown box', () => {
    expect(() => new ResizeObserver(ignore).unobserve(null)).toThrow(/unobserve/)
    expect(() => new IntersectionObserver(ignore).unobserve(undefined)).toThrow(/unobserve/)
    expect(() => new ResizeObserver(ignore).observe(document.body, { box: 'margin-box' })).toThrow(
      /margin-box/,
    )
  })

  test('but not an element of an iframe', () => {
    const { body } = document.body.appendChild(document.createElement('iframe')).contentDocument
    const observers = [new ResizeObserver(ignore), new IntersectionObserver(ignore, { root: body })]
    for (const observer of observers)
      expect(() => (observer.observe(body), observer.disconnect())).not.toThrow()
  })

  test.each(['', '0px', '-10% 5.5px', ' 1px 2px 3px 4px '])('but not the margin "%s"', (rootMargin) => {
    expect(
      new IntersectionObserver(ignore, { rootMargin, root: document, threshold: [0, 1] }).thresholds,
    ).toEqual([0, 1])
  })
})

describe('matchMedia', () => {
  test.each([
    '(min-width: 1)',
    'min-width: 1px',
    'prefers-color-scheme: light',
    '(screen)',
    '(width > 1)',
    'not (min-width: 1)',
    ',',
  ])('never matches %s', (query) => {
    expect(matchMedia(query).matches).toBe(false)
  })

  test.each(['', '(min-width: 0)', 'screen and (min-width: 1px)', 'not print', '(min-aspect-ratio: 1/100)'])(
    'matches "%s"',
    (query) => {
      expect(matchMedia(query).matches).toBe(true)
    },
  )
})
;(inJsdom ? test : test.skip)('the trigger functions refuse what is no size and no entry', () => {
  expect(() => triggerResize(document.body, 300)).toThrow(
    'triggerResize: the options must be an object, but got 300',
  )
  expect(() => triggerIntersection(document.body, false)).toThrow(
    'the options must be an object, but got false',
  )
  expect(() => triggerIntersection(document.body, { intersecting: false })).toThrow(
    'Did you mean "isIntersecting"?',
  )
})

;(inJsdom ? test : test.skip).each([
  ['observers', () => new ResizeObserver(ignore).observe({ clientHeight: 100 })],
  ['observers', () => new IntersectionObserver(ignore, { rootMargin: '2rem' })],
  ['matchMedia', () => matchMedia()],
  ['clipboard', () => new ClipboardItem({})],
  ['dataTransfer', () => new DataTransfer().items.add('no type')],
  ['structuredClone', () => structuredClone(document.body)],
])('an error from %s names the package, and the option that turns it off', (name, misuse) => {
  expect(misuse).toThrow(new RegExp(`vitest-environment-vue supplies.*browserApis: \\{ ${name}: false }`))
})
;(inJsdom ? describe : describe.skip)('the remedy is named', () => {
  test.each([
    ['fetch', () => URL.createObjectURL({})],
    ['structuredClone', () => structuredClone({ save() {} })],
    ['channels', () => new BroadcastChannel('a').postMessage(ignore)],
    ['clipboard', () => navigator.clipboard.write([{}])],
  ])('by %s', async (name, call) => {
    await expect((async () => call())()).rejects.toThrow(`browserApis: { ${name}: false }`)
  })
})
