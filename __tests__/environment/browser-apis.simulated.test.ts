// Only on our stand-ins: a browser fires its observers itself, has its own size, and keeps its location.
import { mount } from '@vue/test-utils'
import { setViewport, triggerIntersection, triggerResize } from 'vitest-environment-vue'
import { jsdomVersion, runner, twice, withNodesArrays } from '../support/runner'

// Another DOM has many of these itself, and we leave those alone.
const inJsdom = navigator.userAgent.includes('jsdom') ? describe : describe.skip

inJsdom('what jsdom lacks', () => {
  twice('observers fire when the test says so, and end with it', () => {
    expect(() => triggerResize(document.body)).toThrow('no ResizeObserver is observing this <body>')
    const wrapper = mount({ template: '<p />' })
    const seen = []
    const resize = new ResizeObserver(([entry]) => seen.push(entry.contentRect.width))
    resize.observe(document.body)
    const intersection = new IntersectionObserver(([entry]) => seen.push(entry.isIntersecting), {
      threshold: 0.5,
    })
    intersection.observe(wrapper.element)
    expect(document.body.offsetWidth).toBe(0)
    triggerResize(document.body, { width: 300 })
    expect([document.body.offsetWidth, wrapper.element.offsetWidth]).toEqual([300, 0])
    triggerIntersection(wrapper)
    triggerIntersection(wrapper, { isIntersecting: false })
    expect([seen, intersection.thresholds]).toEqual([[300, true, false], [0.5]])
    intersection.disconnect()
    expect(() => triggerIntersection(wrapper)).toThrow('no IntersectionObserver')
  })

  test.each([
    ['(min-width: 1024px)', true],
    ['(max-width: 1023.98px)', false],
    ['only screen and (min-width: 48em) and (orientation: landscape)', true],
    ['(600px <= width < 1024px)', false],
    ['(width > 600px) or (height > 5000px)', true],
    ['print, (prefers-color-scheme: dark)', false],
    ['not print', true],
    ['(prefers-reduced-motion)', false],
    ['(min-aspect-ratio: 4/3) and (hover: hover)', true],
    ['(nonsense: 1)', false],
  ])('matchMedia(%j) is %s at 1024 by 768', (query, matches) => {
    expect(matchMedia(query).matches).toBe(matches)
  })

  twice('setViewport tells media queries, until the test ends', () => {
    const narrow = matchMedia('(max-width: 600px)')
    const listener = runner.fn()
    narrow.addEventListener('change', listener)
    expect([narrow.matches, scrollY]).toEqual([false, 0])
    setViewport({ width: 375 })
    setViewport({ width: 400 })
    scrollTo({ top: 10 })
    scrollBy(0, 5)
    expect(listener.mock.calls.map(([event]) => event.matches)).toEqual([true])
    expect([narrow.matches, visualViewport.width, scrollY]).toEqual([true, 400, 15])
  })

  test('they are plain functions, which survive a reset of all mocks and can be spied on', () => {
    runner.resetAllMocks()
    const element = document.createElement('div')
    const spy = runner.spyOn(element, 'scrollIntoView')
    element.scrollIntoView()
    element.scrollTo(3, 4)
    expect([element.scrollLeft, element.scrollTop, spy.mock.calls.length, matchMedia('all').matches]).toEqual(
      [3, 4, 1, true],
    )
  })

  test('a dialog opens, focuses and closes', async () => {
    const wrapper = mount({ template: `<dialog @close="$emit('done', $el.returnValue)"><input></dialog>` })
    wrapper.element.showModal()
    expect([wrapper.element.open, document.activeElement.localName]).toEqual([true, 'input'])
    wrapper.element.close('ok')
    await Promise.resolve()
    expect(wrapper).toHaveEmitted('done', 'ok')
  })

  // Later versions have their own, which captures only a pointer that is down.
  ;(jsdomVersion < 31 ? test : test.skip)('a pointer can be captured', () => {
    const { body } = document
    body.setPointerCapture(new PointerEvent('pointerdown', { pointerId: 3 }).pointerId)
    expect(body.hasPointerCapture(3)).toBe(true)
    body.releasePointerCapture(3)
    expect(body.hasPointerCapture(3)).toBe(false)
  })

  // Version 30 has a `CSS.supports` of its own, which knows no selectors.
  ;(jsdomVersion === 30 ? test.skip : test)('CSS.supports and CSS.escape answer', () => {
    const answers = [
      CSS.supports('display', 'grid'),
      CSS.supports('(color: red) and (not (nonsense: 1))'),
      CSS.supports('selector(a > b)'),
      CSS.supports('selector(a >> !)'),
    ]
    expect(answers).toEqual([true, true, true, false])
    expect(CSS.escape('1a.b')).toBe('\\31 a\\.b')
  })

  test('fetch takes the page’s address, and its forms, blobs and signals', async () => {
    const form = new FormData()
    form.append('name', 'Ada')
    form.append('file', new File(['hello'], 'a.txt'))
    const controller = new AbortController()
    const request = new Request('/save', { method: 'POST', body: form, signal: controller.signal })
    controller.abort()
    expect([request.url, request.signal.aborted]).toEqual([`${location.origin}/save`, true])
    expect(request.headers.get('content-type')).toMatch(/^multipart\/form-data; boundary=/)
    expect(await request.text()).toMatch(/name="name"\r\n\r\nAda.*filename="a.txt".*hello/s)
    expect(await new Response(new URLSearchParams({ a: 'b c' })).text()).toBe('a=b+c')
    expect(URL.createObjectURL(new Blob(['x']))).toMatch(/^blob:/)
  })

  test('a listener can be given a signal', () => {
    const controller = new AbortController()
    const listener = runner.fn()
    document.body.addEventListener('click', listener, { signal: controller.signal })
    document.body.click()
    controller.abort()
    document.body.click()
    expect(listener).toHaveBeenCalledTimes(1)
  })
})

withNodesArrays('results compare equal to values made in the test', async () => {
  const value = {
    list: [1, { at: new Date(0) }],
    map: new Map([['a', new Set([1])]]),
    bytes: new Uint8Array([1]),
  }
  expect(structuredClone(value)).toStrictEqual(value)
  expect(new TextEncoder().encode('é')).toStrictEqual(new Uint8Array([195, 169]))
  expect(new TextDecoder().decode(new Uint8Array([104, 105]))).toBe('hi')
  expect(await new Response('{"a":[1]}').clone().json()).toStrictEqual({ a: [1] })
  expect(await Response.json({ a: [1] }).json()).toStrictEqual({ a: [1] })
})

test('window.location can be replaced, as suites do', () => {
  const descriptor = Object.getOwnPropertyDescriptor(window, 'location')
  Object.defineProperty(window, 'location', { configurable: true, value: { href: 'stub' } })
  const { href } = window.location
  Object.defineProperty(window, 'location', descriptor)
  expect(href).toBe('stub')
})
