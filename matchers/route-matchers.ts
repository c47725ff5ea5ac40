import { placeOf, type Navigation } from '../environment/features/router/navigation'
import type { Context } from './context'
import { defineMatcher, type Verdict } from './define-matcher'
import { listRecords } from './list-records'
import { parseLocation, showPlace } from './location'
import { navigations } from './navigation-family'
import { showDifferences } from './show-difference'
import { readRouter } from './subjects/router'

function expectedLine({ isNot, utils }: Context, text: string): string {
  return `Expected: ${isNot ? 'not ' : ''}${utils.EXPECTED_COLOR(text)}`
}

function findNavigation(
  context: Context,
  subject: unknown,
  text: string,
  matches: (navigation: Navigation) => boolean,
): Verdict {
  const all = navigations.read(subject)
  const found = all.filter(matches)
  return {
    pass: found.length > 0,
    explain: () => [
      expectedLine(context, text),
      ...listRecords(navigations.heading, all, navigations.show, found),
    ],
  }
}

export const toBeAtRoute = defineMatcher('toBeAtRoute', 'expected', (context, subject, [expected]) => {
  const location = parseLocation(context, expected)
  const { router, knownNavigations } = readRouter(subject)
  const place = placeOf(router.currentRoute.value)
  const pass = location.matches(place)
  return {
    pass,
    explain: () => [
      expectedLine(context, location.text),
      `Received: ${context.utils.RECEIVED_COLOR(showPlace(place))}`,
      ...(knownNavigations ? listRecords(navigations.heading, knownNavigations, navigations.show) : []),
      ...showDifferences(
        context,
        'Difference',
        location.differences(place).filter(({ path }) => path !== 'path'),
      ),
    ],
  }
})

export const toHaveRedirected = defineMatcher('toHaveRedirected', 'from, to', (context, subject, args) => {
  const from = parseLocation(context, args[0])
  const to = parseLocation(context, args[1])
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
  (context, subject, [expected]) => {
    const location = parseLocation(context, expected)
    return findNavigation(
      context,
      subject,
      `${location.text} → blocked by a guard`,
      ({ outcome, to }) => outcome === 'blocked' && location.matches(to),
    )
  },
)
