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
