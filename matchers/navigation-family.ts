import { nearestName } from '../environment/kernel/nearest-name'
import type { Navigation, Place } from '../environment/libraries/navigation'
import { CannotKnow } from './cannot-know'
import { checkName } from './check-name'
import { isAsymmetric, type Context } from './context'
import type { Family } from './family'
import { listRecords } from './list-records'
import { asksHow, namesRoute, parseLocation, showPlace, type LocationTest } from './location'
import { print, shorten } from './print'
import { findRuntime } from './runtime'
import { showDifferences } from './show-difference'
import { isWindow } from './subjects/component'
import { readRouter } from './subjects/router'
import { readPageLoads } from './subjects/window'

function endingOf({ outcome, error, isInitial, how }: Navigation): string {
  const endings = {
    finished: how && how !== 'location' ? ` (${how})` : '',
    pending: ' → still pending',
    dropped: '',
    blocked: ' → blocked by a guard',
    failed: ` → failed: ${shorten(String((error as Error | undefined)?.message ?? error), 100)}`,
    duplicated: ' → already there',
    superseded: ' → superseded by a later navigation',
  }
  return endings[outcome] + (isInitial ? ' (the initial navigation)' : '')
}

/** A location, as this subject reads it. */
export function locationFor(context: Context, expected: unknown, subject: unknown): LocationTest {
  if (isWindow(subject)) return parseLocation(context, expected, { page: document.baseURI })
  const { router, routeNames } = readRouter(subject)
  const location = parseLocation(context, expected, { parseQuery: router.options.parseQuery })
  const { name } = ((isAsymmetric(expected) && expected.sample) || expected) as { name?: unknown }
  if (typeof name === 'string' && routeNames().areAll) checkName('route named', name, routeNames())
  return location
}

/** A router without `routes` knows no name's path, and no path's name or params. */
export function suggestRoutes(subject: unknown, expected: unknown, places: Place[]): string[] {
  if (isWindow(subject) || !findRuntime()?.router.mockedOf(readRouter(subject).router)?.setup.acceptsAnyRoute)
    return []
  const asksForRoute = namesRoute(expected)
  const place = places.findLast(({ name, path }) =>
    asksForRoute ? name == null && path !== '/' : name != null,
  )
  if (!place) return []
  return [
    '',
    asksForRoute
      ? `The test's router has no routes, so it cannot know the name or params of ${print(place.path)}.`
      : `The test's router has no routes, so it made up the path ${print(place.path)} for the name ${print(place.name)}.`,
    "Give it the app's routes with mockRouter({ routes }).",
  ]
}

/** The page loads that a test which asks a router may have meant. */
const loadsBeside = (subject: unknown): Navigation[] =>
  isWindow(subject) ? [] : (findRuntime()?.pageLoads.loads() ?? [])

function listLoadsBeside(subject: unknown): string[] {
  const loads = loadsBeside(subject)
  return loads.length > 0
    ? listRecords('Page loads, which expect(window) reads', loads, navigations.show)
    : []
}

function refuseToDenyLoad(context: Context, expected: unknown, subject: unknown): void {
  const loads = context.isNot && !namesRoute(expected) && !asksHow(expected) ? loadsBeside(subject) : []
  const load = loads.find(({ to }) =>
    parseLocation(context, expected, { page: document.baseURI }).matches(to),
  )
  if (!load) return
  throw new CannotKnow(
    `the page itself went to ${[load.to.fullPath, String(load.site)].filter(Boolean).join(', from ')}, which no router sees.\n` +
      'Assert on page loads with expect(window).',
  )
}

export const navigations: Family<Navigation> = {
  heading: (subject) => (isWindow(subject) ? 'Page loads' : 'Navigations'),
  read: (subject) => (isWindow(subject) ? readPageLoads() : readRouter(subject).navigations()),
  whyUnused: (subject) => (isWindow(subject) ? undefined : readRouter(subject).whyUnused()),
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
  parse(context, args, subject) {
    if (args.length === 0)
      return {
        text: 'any navigation',
        concerns: () => true,
        matches: () => true,
        explainMiss: () => listLoadsBeside(subject),
      }
    if (args.length > 1)
      throw new CannotKnow(
        `it takes one location, but also got ${print(args[1])}.\nPut params and query in the location: { name, params, query }.`,
      )
    const location = locationFor(context, args[0], subject)
    refuseToDenyLoad(context, args[0], subject)
    return {
      text: location.text,
      concerns: () => true,
      matches: ({ to }) => location.matches(to),
      explainMiss: (candidates, all) => [
        ...listLoadsBeside(subject),
        ...explainMiss(context, args[0], location, candidates, all),
        ...suggestRoutes(
          subject,
          args[0],
          candidates.map(({ to }) => to),
        ),
      ],
    }
  },
}

function explainMiss(
  context: Context,
  expected: any,
  location: LocationTest,
  candidates: Navigation[],
  all: Navigation[],
): string[] {
  const differ = (navigation: Navigation) => location.differences(navigation.to)
  // A diff helps when the route is right and a detail is wrong.
  const nearest = candidates
    .slice(-20)
    .findLast((candidate) => differ(candidate).every(({ path }) => path !== 'path' && path !== 'name'))
  if (nearest)
    return showDifferences(context, `Compared with number ${all.indexOf(nearest) + 1}`, differ(nearest))
  const wanted = typeof expected === 'string' ? expected : expected.name
  if (typeof wanted !== 'string') return []
  const known = candidates.map(({ to }) => String(wanted === expected ? to.path : to.name))
  const near = nearestName(wanted, new Set(known), Math.ceil(wanted.length / 4))
  return near === undefined || near === wanted ? [] : ['', `Did you mean ${print(near)}?`]
}
