/** @jest-environment-options { "vue": { "browserApis": "all" } }
 */
// Only on our stand-ins: a browser's own APIs keep their state from test to test, and follow no fake clock.
import { flushPromises } from '@vue/test-utils'
import { useMediaQuery, useWindowScroll, useWindowSize } from '@vueuse/core'
import { settle, setViewport } from 'vitest-environment-vue'
import { jsdomVersion, runner, twice, wait } from '../../support/runner'
import { next, record, suite } from './page'

const { width } = useWindowSize()
const isNarrow = useMediaQuery('(max-width: 600px)')
const { y } = useWindowScroll()

describe('module-level state that mirrors the window', () => {
  twice('follows setViewport, and its end', () => {
    expect([width.value, isNarrow.value]).toEqual([1024, false])
    setViewport({ width: 375 })
    expect([width.value, isNarrow.value]).toEqual([375, true])
  })

  twice('is in step after a test that put the size back without an event', () => {
    expect([width.value, isNarrow.value]).toEqual([1024, false])
    setViewport({ width: 375 })
    window.innerWidth = 1024
  })
})

suite('what a test leaves', () => {
  twice('a scroll position is put back, and its mirror follows', async () => {
    expect([scrollY, y.value]).toEqual([0, 0])
    scrollTo(0, 300)
    await flushPromises()
    expect(y.value).toBe(300)
  })

  const heard = []
  let kept
  twice('a broadcast channel hears no later test, and one that is kept can still post', async () => {
    heard.length = 0
    new BroadcastChannel('session').onmessage = ({ data }) => heard.push(data)
    kept ??= new BroadcastChannel('session')
    kept.postMessage('signed out')
    await flushPromises()
    expect(heard).toEqual(['signed out'])
    kept.postMessage('never delivered')
  })

  const box = document.createElement('div')
  const audio = new Audio()
  const late = [record(box, 'scroll'), record(audio, 'play')]
  twice('no event, callback or animation reaches the next test', async () => {
    await wait(5)
    expect([late.flat(), audio.paused, box.getAnimations(), box.hasPointerCapture(1)]).toEqual([
      [],
      true,
      [],
      false,
    ])
    box.scrollBy(0, 1)
    void audio.play()
    // Later versions have their own, which captures only a pointer that is down.
    if (jsdomVersion < 31) box.setPointerCapture(1)
    box.animate([], 1).onfinish = () => late.push('finish')
    requestIdleCallback(() => late.push('idle'))
  })

  describe('with what a suite set up', () => {
    beforeAll(() => navigator.clipboard.writeText('of the suite'))

    twice('the clipboard and the fonts are put back', async () => {
      expect([await navigator.clipboard.readText(), document.fonts.size]).toEqual(['of the suite', 0])
      await navigator.clipboard.writeText('of the test')
      document.fonts.add(new FontFace('Brand', 'url(brand.woff2)'))
    })
  })
})

suite('indexedDB', () => {
  const resultOf = async (request) => (await next(request, 'success')).target.result
  const notesOf = (database) => database.transaction('notes', 'readwrite').objectStore('notes')
  function open(name, onUpgrade = () => {}) {
    const opening = indexedDB.open(name)
    opening.onupgradeneeded = () =>
      onUpgrade(opening.result.createObjectStore('notes', { autoIncrement: true }))
    return resultOf(opening)
  }

  let lasting
  beforeAll(async () => void (lasting = await open('lasting', (store) => store.add('seed'))))

  twice("a suite's database gets its records back", async () => {
    expect(await resultOf(notesOf(lasting).add('note'))).toBe(2)
    expect(await resultOf(notesOf(lasting).getAll())).toEqual(['seed', 'note'])
  })

  twice("a test's database is made anew, though its connection stayed open", async () => {
    const onUpgrade = runner.fn()
    await open('fresh', onUpgrade)
    expect(onUpgrade).toHaveBeenCalledTimes(1)
  })

  test('settle waits for a long row of requests', async () => {
    let count = 0
    void (async () => {
      const database = await open('busy')
      while (count < 200) count = await resultOf(notesOf(database).add('note'))
    })()

    await settle()

    expect(count).toBe(200)
  })

  twice('a write that a test does not wait for does not reach the next', async () => {
    expect(await resultOf(notesOf(lasting).count())).toBe(1)
    void resultOf(notesOf(lasting).count()).then(() => notesOf(lasting).add('late'))
  })

  const onLoad = open('on load', (store) => store.add('seed'))
  twice(
    'a database that is opened as the file loads is whole, also for a connection without an upgrade',
    async () => {
      await resultOf(notesOf(await onLoad).add('note'))
      expect(await resultOf(notesOf(await resultOf(indexedDB.open('on load'))).getAll())).toEqual([
        'seed',
        'note',
      ])
    },
  )

  let maker
  twice('a connection without an upgrade finds the database of one that a module keeps', async () => {
    maker ??= await open('made once')
    expect([...(await resultOf(indexedDB.open('made once'))).objectStoreNames]).toEqual(['notes'])
  })

  let cached
  test.each([1, 2, 3])('a connection that a module keeps goes on working, without records (%i)', async () => {
    cached ??= await open('cached')
    expect(await resultOf(notesOf(cached).add('note'))).toBe(1)
  })

  let seeded
  test.each([1, 2, 3])(
    'it finds what its upgrade added, and shares its records with a new connection (%i)',
    async (round) => {
      const connect = () => open('seeded', (store) => store.add('seed'))
      seeded ??= await connect()
      const early = round === 2 && (await connect())
      await resultOf(notesOf(seeded).add('note'))

      expect(await resultOf(notesOf(early || (await connect())).getAll())).toEqual(['seed', 'note'])
    },
  )
})

suite('a fake clock', () => {
  test('drives animations and idle callbacks', () => {
    runner.useFakeTimers()
    const seen = record(document.body.animate([], 1000), 'finish')
    requestIdleCallback(() => seen.push('idle'))
    runner.advanceTimersByTime(999)
    expect(seen).toEqual(['idle'])
    runner.advanceTimersByTime(1)
    expect(seen).toEqual(['idle', 'finish'])
  })

  test("holds up none of the browser's own tasks", async () => {
    runner.useFakeTimers()
    scrollTo(0, 1)
    await next(window, 'scroll')
    await expect(new Audio().play()).resolves.toBeUndefined()
  })
})
