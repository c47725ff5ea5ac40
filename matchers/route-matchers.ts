import { placeOf, type Navigation } from '../environment/libraries/navigation'
import { CannotKnow } from './cannot-know'
import type { Context } from './context'
import { atMost, defineMatcher, type Verdict } from './define-matcher'
import { listRecords } from './list-records'
import { asksHow, showPlace } from './location'
import { locationFor, navigations, suggestRoutes } from './navigation-family'
import { showDifferences } from './show-difference'
import { readRouter } from './subjects/router'

function expectedLine({ isNot, utils }: Context, text: string): string {
  return `Expected: ${isNot ? 'not ' : ''}${utils.EXPECTED_COLOR(text)}`
}

function read({ isNot }: Context, subject: unknown): ReturnType<typeof readRouter> {
  const reading = readRouter(subject)
  const whyUnused = isNot && reading.whyUnused()
  if (whyUnused) throw new CannotKnow(whyUnused)
  return reading
}

function findNavigation(
  context: Context,
  subject: unknown,
  text: string,
  matches: (navigation: Navigation) => boolean,
): Verdict {
  const all = read(context, subject).navigations()
  const found = all.filter(matches)
  return {
    pass: found.length > 0,
    explain: () => [expectedLine(context, text), ...listRecords('Navigations', all, navigations.show, found)],
  }
}

export const toBeAtRoute = defineMatcher('toBeAtRoute', 'expected', (context, subject, args) => {
  const [expected] = atMost(1, args)
  if (asksHow(expected))
    throw new CannotKnow(
      'a route has no "replace", which is how a navigation went.\nUse toHaveLastNavigatedTo.',
    )
  const location = locationFor(context, expected, subject)
  const { router, knownNavigations } = read(context, subject)
  const place = placeOf(router.currentRoute.value)
  const pass = location.matches(place)
  return {
    pass,
    explain: () => [
      expectedLine(context, location.text),
      `Received: ${context.utils.RECEIVED_COLOR(showPlace(place))}`,
      ...(knownNavigations ? listRecords('Navigations', knownNavigations, navigations.show) : []),
      ...showDifferences(
        context,
        'Difference',
        location.differences(place).filter(({ path }) => path !== 'path'),
      ),
      ...(pass ? [] : suggestRoutes(subject, expected, [place])),
    ],
  }
})

export const toHaveRedirected = defineMatcher('toHaveRedirected', 'from, to', (context, subject, args) => {
  const from = locationFor(context, atMost(2, args)[0], subject)
  const to = locationFor(context, args[1], subject)
  return findNavigation(context, subject, `${from.text} → redirected to ${to.text}`, (navigation) => {
    // A guard that sends the user back to the page they are on has redirected them too.
    const arrived = navigation.outcome === 'finished' || navigation.outcome === 'duplicated'
    return (
      arrived &&
      navigation.redirectedFrom !== undefined &&
      from.matches(navigation.redirectedFrom) &&
      to.matches(navigation.to)
    )
  })
})

export const toHaveBlockedNavigationTo = defineMatcher(
  'toHaveBlockedNavigationTo',
  'expected',
  (context, subject, args) => {
    const location = locationFor(context, atMost(1, args)[0], subject)
    return findNavigation(
      context,
      subject,
      `${location.text} → blocked by a guard`,
      ({ outcome, to }) => outcome === 'blocked' && location.matches(to),
    )
  },
)
