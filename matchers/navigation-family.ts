import { nearestName } from '../environment/kernel/nearest-name'
import type { Navigation } from '../environment/features/router/navigation'
import { CannotKnow } from './define-matcher'
import type { Family } from './family'
import { parseLocation, showPlace } from './location'
import { print, shorten } from './print'
import { showDifferences } from './show-difference'
import { readRouter } from './subjects/router'

function endingOf({ outcome, error, isInitial }: Navigation): string {
  const endings = {
    finished: '',
    blocked: ' → blocked by a guard',
    failed: ` → failed: ${shorten(String((error as Error | undefined)?.message ?? error), 100)}`,
    duplicated: ' → already there',
    superseded: ' → superseded by a later navigation',
  }
  return endings[outcome] + (isInitial ? ' (the initial navigation)' : '')
}

export const navigations: Family<Navigation> = {
  heading: 'Navigations',
  read: (subject) => readRouter(subject).navigations(),
  needsPattern: true,
  counts: ({ outcome, isInitial }) => outcome === 'finished' && !isInitial,
  parseItem: (item) => [item],
  show: (navigation) => {
    const { to, redirectedFrom } = navigation
    return (
      (redirectedFrom ? `${showPlace(redirectedFrom)} → redirected to ` : '') +
      showPlace(to) +
      endingOf(navigation)
    )
  },
  parse(context, args) {
    if (args.length === 0)
      return { text: 'any navigation', concerns: () => true, matches: () => true, explainMiss: () => [] }
    if (args.length > 1)
      throw new CannotKnow(
        `it takes one location, but also got ${print(args[1])}.\nPut params and query in the location: { name, params, query }.`,
      )
    const location = parseLocation(context, args[0])
    return {
      text: location.text,
      concerns: () => true,
      matches: ({ to }) => location.matches(to),
      explainMiss(candidates, all) {
        const differ = (navigation: Navigation) => location.differences(navigation.to)
        // A diff helps when the route is right and a detail is wrong.
        const nearest = candidates
          .slice(-20)
          .findLast((candidate) => differ(candidate).every(({ path }) => path !== 'path' && path !== 'name'))
        if (nearest)
          return showDifferences(context, `Compared with number ${all.indexOf(nearest) + 1}`, differ(nearest))
        const wanted = typeof args[0] === 'string' ? args[0] : (args[0] as { name?: unknown }).name
        if (typeof wanted !== 'string') return []
        const known = candidates.map(({ to }) => String(wanted === args[0] ? to.path : to.name))
        const near = nearestName(wanted, new Set(known), Math.ceil(wanted.length / 4))
        return near === undefined || near === wanted ? [] : ['', `Did you mean ${print(near)}?`]
      },
    }
  },
}
