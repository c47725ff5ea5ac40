// A real browser has preferences of its own, and setMedia refuses there.
import { usePreferredDark } from '@vueuse/core'
import { setMedia, setViewport } from 'vitest-environment-vue'
import { effectScope, nextTick } from 'vue'

const early = matchMedia('(prefers-color-scheme: dark)')

test.each([
  [{ colorScheme: 'dark' }, '(prefers-color-scheme: dark)'],
  [{ reducedMotion: 'reduce' }, '(prefers-reduced-motion)'],
  [{ contrast: 'more' }, 'screen and (prefers-contrast: more) and (min-width: 1px)'],
  [{ hover: 'none' }, '(hover: none) and (any-hover: none)'],
  [{ pointer: 'coarse' }, '(pointer: coarse)'],
])('%j turns %s', (preferences, query) => {
  setMedia(preferences)
  expect(matchMedia(query).matches).toBe(true)
  expect(matchMedia('(prefers-color-scheme: light)').matches).toBe(!preferences.colorScheme)
})

test.each([1, 2])('a list that was made earlier hears of each change once, and is put back (%i)', () => {
  const heard = []
  const listener = (event) => heard.push(event.matches)
  early.addEventListener('change', listener)
  expect(early.matches).toBe(false)
  setMedia({ colorScheme: 'dark' })
  setMedia({ colorScheme: 'dark', pointer: 'coarse' })
  setMedia({ colorScheme: 'light' })
  setViewport({ width: 300 })
  setMedia({ colorScheme: 'dark' })
  early.removeEventListener('change', listener)
  expect(heard).toEqual([true, false, true])
})

test('VueUse follows', async () => {
  const isDark = effectScope().run(() => usePreferredDark())
  await nextTick()
  expect(isDark.value).toBe(false)
  setMedia({ colorScheme: 'dark' })
  expect(isDark.value).toBe(true)
})

test('a wrong value names the right ones', () => {
  expect(() => setMedia({ reducedMotion: true })).toThrow(
    `option "reducedMotion" must be 'no-preference' or 'reduce', but got true`,
  )
})

test('only a query whose answer turns fires, with a MediaQueryListEvent', () => {
  const heard = []
  const queries = [
    '(min-width: 800px)',
    '(max-width: 100px), (min-width: 500px)',
    '(min-width: 1px)',
    '(prefers-color-scheme: light)',
  ]
  const listener = (event) => heard.push([event.media, event.matches, event instanceof MediaQueryListEvent])
  const lists = queries.map((query) => matchMedia(query))
  for (const list of lists) list.onchange = listener
  setViewport({ width: 375 })
  setMedia({ colorScheme: 'dark' })
  for (const list of lists) list.onchange = null
  expect(heard).toEqual([0, 1, 3].map((index) => [queries[index], false, true]))
})
;('happyDOM' in globalThis ? test : test.skip)('queries follow happy-dom’s own settings and size', () => {
  const { device } = happyDOM.settings
  const before = { ...device }
  Object.assign(device, { prefersColorScheme: 'dark', mediaType: 'print' })
  setViewport({ width: 900 })
  happyDOM.setViewport({ width: 300 })
  const { matches } = matchMedia('print and (prefers-color-scheme: dark) and (max-width: 300px)')
  Object.assign(device, before)
  expect(matches).toBe(true)
})
