// What `setMedia` changes.
import { trackEntries } from '../../kernel/tracker'
import { validate, type Rule } from '../../kernel/validate'
import type { MediaPreferences } from './api'
import type { MediaQueries } from './match-media'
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

export type SetMedia = (preferences: MediaPreferences) => void

export function followPreferences(page: Page, { chosen, announce }: MediaQueries): SetMedia {
  page.sharedState.push(() =>
    trackEntries(
      () => new Map(chosen),
      (feature, value) => {
        if (value) chosen.set(feature, value)
        else chosen.delete(feature)
        announce()
      },
    ),
  )

  return (preferences) => {
    validate('setMedia', preferences, rules)
    for (const [name, value] of Object.entries(preferences))
      for (const feature of value ? choices[name as keyof MediaPreferences].features : [])
        chosen.set(feature, value)
    announce()
  }
}
