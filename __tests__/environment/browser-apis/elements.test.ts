import { wait } from '../../support/runner'
import { next, record, render, suite, thrownBy } from './page'

suite('a dialog', () => {
  const withDialog = (content) =>
    render(`<button id="opener"></button><dialog id="dialog">${content}</dialog>`)

  test.each([
    '<button disabled></button><input id="first">',
    '<input type="hidden"><input id="first">',
    '<button hidden></button><input id="first">',
    '<p style="display: none"><button></button></p><input id="first">',
    '<p inert><button></button></p><a>no address</a><input id="first">',
    '<fieldset disabled><input></fieldset><input id="first">',
    '<input><input autofocus disabled><input id="first" autofocus>',
    '<p id="first" tabindex="-1"></p><input>',
  ])('focuses #first in %s', (content) => {
    withDialog(content).dialog.showModal()
    expect(document.activeElement.id).toBe('first')
  })

  test('takes the focus itself if nothing in it can, and gives it back', () => {
    const { dialog, opener } = withDialog('text')
    opener.focus()
    dialog.showModal()
    expect([document.activeElement.id, dialog.getAttributeNames()]).toEqual(['dialog', ['id', 'open']])
    dialog.close()
    expect(document.activeElement.id).toBe('opener')
  })

  test('refuses to change between modal and not, or to be modal outside the document', () => {
    const { dialog } = withDialog('')
    dialog.show()
    dialog.show()
    expect(thrownBy(() => dialog.showModal()).name).toBe('InvalidStateError')
    expect(thrownBy(() => document.createElement('dialog').showModal()).name).toBe('InvalidStateError')
  })

  test('asks before it closes on request, and tells afterwards', async () => {
    const { dialog } = withDialog('')
    const seen = record(dialog, 'cancel', 'close')
    dialog.showModal()
    dialog.addEventListener('cancel', (event) => event.preventDefault(), { once: true })
    dialog.requestClose('no')
    dialog.requestClose('yes')
    expect([seen, dialog.open, dialog.returnValue]).toEqual([['cancel', 'cancel'], false, 'yes'])
    await next(dialog, 'close')
  })

  test.each([
    ['<form method="dialog"><button id="button" value="yes"></button></form>', false, 'yes'],
    ['<form><button id="button" formmethod="dialog" value="yes"></button></form>', false, 'yes'],
    ['<form method="dialog"><button id="button"></button></form>', false, 'before'],
    [
      '<form method="dialog"><input required><button id="button" value="yes"></button></form>',
      true,
      'before',
    ],
  ])('a click in %s leaves open %s, with %j', (content, open, returnValue) => {
    const { dialog, button } = withDialog(content)
    dialog.showModal()
    dialog.returnValue = 'before'
    button.click()
    expect([dialog.open, dialog.returnValue]).toEqual([open, returnValue])
  })

  test('its form closes it after the listeners, unless one prevents that', () => {
    const { root, dialog, form } = withDialog('<form id="form" method="dialog"></form>')
    const states = []
    dialog.show()
    form.dispatchEvent(new Event('submit', { bubbles: true, cancelable: true }))
    root.addEventListener('submit', (event) => event.preventDefault(), { once: true })
    form.requestSubmit()
    form.addEventListener('submit', (event) => (event.stopPropagation(), states.push(dialog.open)))
    form.requestSubmit()
    states.push(dialog.open)
    dialog.show()
    form.submit()
    expect([...states, dialog.open]).toEqual([true, false, false])
  })
})

suite('scrolling', () => {
  test('an element moves at once, and tells once, later, without bubbling', async () => {
    const { root, box } = render(
      '<div id="box" style="overflow: auto; height: 50px"><p style="height: 900px"></p></div>',
    )
    const [seen, above] = [record(box, 'scroll'), record(root, 'scroll')]
    box.scrollTo(0, 100)
    box.scrollBy({ top: 20 })
    expect([box.scrollTop, seen]).toEqual([120, []])
    await next(box, 'scrollend')
    box.scroll({ top: 120 })
    await wait(50)
    expect([seen, above]).toEqual([['scroll'], []])
  })

  test('the window and the root element move together, and the document tells', async () => {
    render('<p style="height: 9000px"></p>')
    scrollTo(0, 300)
    expect([scrollY, pageYOffset, document.documentElement.scrollTop]).toEqual([300, 300, 300])
    expect((await next(window, 'scroll')).target).toBe(document)
    document.documentElement.scrollBy(0, -500)
    expect(scrollY).toBe(0)
  })
})

suite('geometry', () => {
  test('a range outside the document has no rectangles', () => {
    const range = document.createRange()
    range.selectNodeContents(document.createElement('p'))
    expect(range.getBoundingClientRect().toJSON()).toMatchObject({ top: 0, right: 0, width: 0 })
    expect([[...range.getClientRects()], range.getClientRects().item(0)]).toEqual([[], null])
  })

  test('no element is at a point outside the page', () => {
    expect([document.elementFromPoint(-1, -1), document.elementsFromPoint(-1, -1)]).toEqual([null, []])
  })

  test('an empty shape has an empty box', () => {
    const { label } = render('<svg><text id="label"></text></svg>')
    expect(label.getBBox()).toMatchObject({ x: 0, y: 0, width: 0, height: 0 })
  })

  test.each([
    ['<p id="it"></p>', {}, true],
    ['<div hidden><p id="it"></p></div>', {}, false],
    ['<p id="it" style="display: contents"></p>', {}, false],
    ['<details><summary id="it"></summary></details>', {}, true],
    ['<details><p id="it"></p></details>', {}, false],
    ['<div style="visibility: hidden; opacity: 0"><p id="it"></p></div>', {}, true],
    ['<div style="visibility: hidden"><p id="it"></p></div>', { visibilityProperty: true }, false],
    ['<div style="opacity: 0"><p id="it"></p></div>', { opacityProperty: true }, false],
  ])('in %s, checkVisibility(%j) is %s', (html, options, expected) => {
    expect(render(html).it.checkVisibility(options)).toBe(expected)
    expect(document.createElement('p').checkVisibility(options)).toBe(false)
  })

  test('observers keep their options, and refuse what is no element', () => {
    const observer = new IntersectionObserver(() => {}, { threshold: 0.5 })
    expect([observer.root, observer.rootMargin, observer.thresholds, observer.takeRecords()]).toEqual([
      null,
      '0px 0px 0px 0px',
      [0.5],
      [],
    ])
    expect(thrownBy(() => new ResizeObserver(() => {}).observe(null))).toBeInstanceOf(TypeError)
  })

  test('an element has not captured a pointer at first', () => {
    expect(document.body.hasPointerCapture(1)).toBe(false)
  })
})

suite('CSS', () => {
  test.each([
    ['(min-width: calc(100vw - 1px))', true],
    ['(min-width: calc(100vw + 1px))', false],
    ['(width: calc((100vw - 2in) / 2 * 2 + 144pt))', true],
    ['(min-width: min(1in, 900em)) and (max-width: max(1px, 900cm))', true],
    ['(width < clamp(1px, 900em, 2px))', false],
    ['(1mm < width <= 100vw)', true],
    ['(color) and (min-color: 8) and (not (monochrome))', true],
    ['(min-resolution: 1dpi) and (min-aspect-ratio: 1 / 100)', true],
    ['(scripting: enabled)', true],
    ['not print', true],
    ['not (nonsense: 1)', false],
    ['not all and (min-width: 1furlong)', false],
    ['(nonsense: 1) or (width)', true],
    ['print, (width)', true],
    ['', true],
  ])('matchMedia(%j) is %s at any size', (query, matches) => {
    expect(matchMedia(query).matches).toBe(matches)
  })

  test('the visual viewport is not zoomed', () => {
    expect([visualViewport.scale, visualViewport.height]).toEqual([1, innerHeight])
  })

  test('supports and escape answer', () => {
    expect([CSS.supports('display', 'grid'), CSS.supports('(nonsense: 1)'), CSS.escape('1a.b')]).toEqual([
      true,
      false,
      '\\31 a\\.b',
    ])
  })

  test('the fonts are ready, and keep what is added', async () => {
    const { fonts } = document
    const face = new FontFace('Brand', 'local(Arial)', { weight: '700' })
    expect(await fonts.ready).toBe(fonts)
    expect([fonts.status, fonts.check('1em serif'), await fonts.load('1em serif')]).toEqual([
      'loaded',
      true,
      [],
    ])
    fonts.add(face)
    expect([fonts.size, [...fonts][0].weight, face.status, fonts.delete(face)]).toEqual([
      1,
      '700',
      'unloaded',
      true,
    ])
  })
})

suite('a media element', () => {
  /** Ten seconds of 8-bit sound. */
  function sound() {
    const words = (...values) => new Uint32Array(values)
    const parts = [
      'RIFF',
      words(80_036),
      'WAVEfmt ',
      words(16, 0x10001, 8000, 8000, 0x80001),
      'data',
      words(80_000),
    ]
    return URL.createObjectURL(new Blob([...parts, new Uint8Array(80_000)], { type: 'audio/wav' }))
  }

  test('plays, pauses and loads, and tells later', async () => {
    const video = Object.assign(document.createElement('video'), { muted: true, src: sound() })
    const seen = record(video, 'play', 'playing', 'pause')
    const playing = video.play()
    expect([video.paused, seen]).toEqual([false, []])
    await playing
    video.pause()
    video.pause()
    await next(video, 'pause')
    expect([video.paused, seen]).toEqual([true, ['play', 'playing', 'pause']])

    await video.play()
    video.load()
    await next(video, 'loadstart')
    expect([video.paused, video.currentTime]).toEqual([true, 0])
  })
})
