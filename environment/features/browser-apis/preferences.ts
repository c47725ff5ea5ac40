// What `setMedia` changes. It works over any `matchMedia`, ours or the DOM's own, by answering for its lists.
import { surround } from '../../kernel/intercept'
import { trackEntries } from '../../kernel/tracker'
import { validate, type Rule } from '../../kernel/validate'
import type { MediaPreferences } from './api'
import { currentScreen, matchesMedia } from './evaluate-media'
import type { Page } from './page'

const choices: Record<keyof MediaPreferences, { features: string[]; values: string[] }> = {
  colorScheme: { features: ['prefers-color-scheme'], values: ['light', 'dark'] },
  reducedMotion: { features: ['prefers-reduced-motion'], values: ['no-preference', 'reduce'] },
  contrast: { features: ['prefers-contrast'], values: ['no-preference', 'more', 'less', 'custom'] },
  hover: { features: ['hover', 'any-hover'], values: ['hover', 'none'] },
  pointer: { features: ['pointer', 'any-pointer'], values: ['fine', 'coarse', 'none'] },
}

const rules = Object.fromEntries(
  Object.entries(choices).map(([name, { values }]): [string, Rule] => [
    name,
    [values.map((value) => `'${value}'`).join(' or '), (value) => values.includes(value as string)],
  ]),
)
const allFeatures = Object.values(choices).flatMap(({ features }) => features)
const mentions = (query: string, features: Iterable<string>): boolean =>
  [...features].some((feature) => query.toLowerCase().includes(feature))

export type SetMedia = (preferences: MediaPreferences) => void

export function followPreferences(page: Page): SetMedia {
  const chosen = new Map<string, string>()
  const lists = new Set<WeakRef<MediaQueryList>>()

  function answerFor(list: MediaQueryList, query: string): void {
    const get = (): boolean =>
      mentions(query, chosen.keys())
        ? matchesMedia(query, { ...currentScreen(), preferences: chosen })
        : Reflect.get(Object.getPrototypeOf(list), 'matches', list)
    Object.defineProperty(list, 'matches', { configurable: true, get })
    lists.add(new WeakRef(list))
  }

  /** Fires `change` on each list whose answer `change` turns. */
  function announce(change: () => unknown): void {
    for (const reference of lists) if (!reference.deref()) lists.delete(reference)
    const before = new Map([...lists].flatMap((one) => one.deref() ?? []).map((list) => [list, list.matches]))
    change()
    for (const [list, matched] of before)
      if (list.matches !== matched) page.fire(list, 'change', {}, { matches: !matched, media: list.media })
  }

  page.mend(globalThis, {
    matchMedia: surround(matchMedia, (call, args) => {
      const list = call(...args)
      const isStub = list !== Object(list) || Object.hasOwn(list, 'matches')
      if (!isStub && mentions(String(args[0]), allFeatures))
        answerFor(list as MediaQueryList, String(args[0]))
      return list
    }),
  })
  page.sharedState.push(() =>
    trackEntries(
      () => new Map(chosen),
      (feature, value) => announce(() => (value ? chosen.set(feature, value) : chosen.delete(feature))),
    ),
  )

  return (preferences) => {
    validate('setMedia', preferences, rules)
    announce(() => {
      for (const [name, value] of Object.entries(preferences))
        for (const feature of value ? choices[name as keyof MediaPreferences].features : [])
          chosen.set(feature, value)
    })
  }
}
