/** @jest-environment-options { "vue": { "browserApis": "all" } }
 */
import { wait } from '../../support/runner'
import { next, record, render, suite, thrownBy } from './page'

suite('animations', () => {
  const fade = [{ opacity: 0 }, { opacity: 1 }]

  test('one runs for its duration, and is listed meanwhile', async () => {
    const { root, box } = render('<p id="box"></p>')
    const animation = box.animate(fade, { duration: 10, iterations: 2, id: 'fade' })
    expect([animation.playState, animation.id, animation.effect.getComputedTiming().endTime]).toEqual([
      'running',
      'fade',
      20,
    ])
    const lists = [
      box.getAnimations(),
      root.getAnimations(),
      root.getAnimations({ subtree: true }),
      document.getAnimations(),
    ]
    expect(lists.map((list) => list.includes(animation))).toEqual([true, false, true, true])
    await new Promise((resolve) => (animation.onfinish = resolve))
    expect(await animation.finished).toBe(animation)
    expect([animation.playState, animation.currentTime, box.getAnimations()]).toEqual(['finished', 20, []])
  })

  test('one can be paused, finished, reversed and cancelled', async () => {
    const animation = new Animation(new KeyframeEffect(render('').root, fade, 60_000))
    animation.play()
    animation.pause()
    animation.currentTime = 5
    expect([animation.playState, animation.currentTime]).toEqual(['paused', 5])
    await Promise.all([next(animation, 'finish'), animation.finish()])
    animation.reverse()
    const { finished, playState } = animation
    const cancelled = next(animation, 'cancel')
    animation.cancel()
    expect([playState, animation.playState, animation.currentTime]).toEqual(['running', 'idle', null])
    await Promise.all([cancelled, expect(finished).rejects.toMatchObject({ name: 'AbortError' })])
  })
})

suite('a canvas', () => {
  test('has one 2D context, which keeps its settings', () => {
    const canvas = document.createElement('canvas')
    const context = canvas.getContext('2d')
    expect([
      context.canvas === canvas,
      canvas.getContext('2d') === context,
      canvas.getContext('webgl'),
    ]).toEqual([true, true, null])
    context.save()
    context.lineWidth = 3
    context.setLineDash([1])
    expect(context.getLineDash()).toEqual([1, 1])
    context.restore()
    expect([context.lineWidth, context.fillStyle, context.getLineDash()]).toEqual([1, '#000000', []])
    expect(context.measureText('longer').width).toBeGreaterThan(context.measureText('a').width)
  })

  test('takes drawing calls, and gives pixels and pictures', async () => {
    const canvas = document.createElement('canvas')
    const context = canvas.getContext('2d')
    const path = new Path2D()
    path.rect(50, 50, 1, 1)
    context.createLinearGradient(0, 0, 1, 1).addColorStop(0, 'red')
    context.fill(path)
    const { width, height, data } = context.getImageData(0, 0, 2, 1)
    expect([width, height, data]).toEqual([2, 1, new Uint8ClampedArray(8)])
    expect(new ImageData(data, 1).height).toBe(2)
    expect(canvas.toDataURL()).toMatch(/^data:image\/png;base64,iVBOR/)
    expect((await new Promise((resolve) => canvas.toBlob(resolve))).type).toBe('image/png')
  })
})

suite('indexedDB', () => {
  test('stores a record with a file, and finds it by an index', async () => {
    const opening = indexedDB.open(`notes-${Math.random()}`)
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore('notes', { autoIncrement: true }).createIndex('day', 'day')
    const database = (await next(opening, 'success')).target.result
    const store = database.transaction('notes', 'readwrite').objectStore('notes')
    store.add({ day: 2, tags: ['a'], file: new File(['text'], 'a.txt') })
    const [note] = (await next(store.index('day').getAll(IDBKeyRange.lowerBound(1)), 'success')).target.result
    expect(note.tags).toStrictEqual(['a'])
    expect(await note.file.text()).toBe('text')
    database.close()
    await next(indexedDB.deleteDatabase(database.name), 'success')
  })
})

suite('innerText', () => {
  test.each([
    ['  a \n <b> b </b> c ', 'a b c'],
    ['a<span hidden>b</span><style>p {}</style><i style="visibility: hidden">c</i>', 'a'],
    ['<div>a</div> <div><div>b</div></div>c <br> d<p>e</p>', 'a\nb\nc\nd\n\ne'],
    ['<pre>a  b\nc</pre>', 'a  b\nc'],
    ['<span style="text-transform: uppercase">a <b>b</b></span>', 'A B'],
    ['<table><tr><td>a</td><td> b</td></tr><tr><td>c</td></tr></table>', 'a\tb\nc'],
    ['<details><summary>a</summary>b</details>', 'a'],
  ])('of %j is %j', (html, text) => {
    expect(render(html).root.innerText).toBe(text)
  })

  test('is set with line breaks, and is all the text outside the document', () => {
    const element = document.createElement('p')
    element.innerText = '<a>  b\nc'
    expect([element.innerHTML, element.innerText]).toEqual(['&lt;a&gt;  b<br>c', '<a>  bc'])
  })
})

suite('a popover', () => {
  const isOpen = (element) => element.matches(':popover-open')

  test('shows and hides, and tells before and once after', async () => {
    const { root, menu } = render('<div id="menu" popover></div>')
    const seen = record(menu, 'beforetoggle', 'toggle')
    expect([menu.popover, root.popover, menu.checkVisibility()]).toEqual(['auto', null, false])
    menu.showPopover()
    menu.hidePopover()
    expect([menu.togglePopover(), isOpen(menu), menu.checkVisibility()]).toEqual([true, true, true])
    expect(await next(menu, 'toggle')).toMatchObject({ oldState: 'closed', newState: 'open' })
    expect(seen).toEqual(['beforetoggle', 'beforetoggle', 'beforetoggle', 'toggle'])
    expect(thrownBy(() => root.showPopover()).name).toBe('NotSupportedError')
  })

  test('closes the others, except manual ones and those around it', () => {
    const { a, inner, b, manual } = render(
      '<div id="a" popover><p id="inner" popover></p></div><p id="b" popover></p><p id="manual" popover="manual"></p>',
    )
    for (const one of [manual, a, inner]) one.showPopover()
    expect([a, inner, manual].map(isOpen)).toEqual([true, true, true])
    b.showPopover()
    expect([a, inner, manual, b].map(isOpen)).toEqual([false, false, true, true])
  })

  test('is toggled by its button, unless that is prevented', () => {
    const { button, menu } = render(
      '<button id="button" popovertarget="menu"></button><p id="menu" popover></p>',
    )
    menu.addEventListener('beforetoggle', (event) => event.preventDefault(), { once: true })
    expect([1, 2, 3].map(() => (button.click(), isOpen(menu)))).toEqual([false, true, false])
  })
})

suite('an idle callback', () => {
  test('runs later with a deadline, unless it is cancelled', async () => {
    const ran = []
    cancelIdleCallback(requestIdleCallback(() => ran.push('cancelled')))
    const deadline = await new Promise((resolve) => requestIdleCallback(resolve))
    await wait()
    expect([ran, deadline.didTimeout, deadline.timeRemaining() <= 50]).toEqual([[], false, true])
  })
})
