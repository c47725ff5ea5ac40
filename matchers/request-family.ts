import type { SentRequest } from '../environment/features/requests/request-log'
import { nearestName } from '../environment/kernel/nearest-name'
import { CannotKnow } from './cannot-know'
import type { Context } from './context'
import type { Family } from './family'
import { onOneLine, shorten } from './print'
import { printSafely } from './print-safely'
import { nameOf, parseDetails, type Check } from './request-details'
import { parseTarget } from './request-target'
import { findDifferences, showDifferences } from './show-difference'
import { readRequests } from './subjects/requests'

/** A check that cannot tell throws, unless another has ruled the request out. */
function passesAll(checks: Check[], request: SentRequest): boolean {
  let doubt: unknown
  for (const check of checks) {
    try {
      if (!check(request).isSame) return false
    } catch (error) {
      doubt ??= error
    }
  }
  if (doubt) throw doubt
  return isCertain(request)
}

function isCertain(request: SentRequest): true {
  if (!request.isLeftover) return true
  throw new CannotKnow(
    `${nameOf(request)} was sent by work that an earlier test began, such as a timer, and may or may not be this test's.\n` +
      'Have that test wait for its work with `await settle({ timers })`, or have the app cancel it when it is unmounted.',
  )
}

function compareToNearest(
  context: Context,
  checks: Check[],
  candidates: SentRequest[],
  all: SentRequest[],
): string[] {
  const differencesOf = (request: SentRequest) =>
    checks.flatMap((check) => {
      try {
        const { isSame, expected, received, path } = check(request)
        return isSame ? [] : findDifferences(context, expected, received, path, printSafely)
      } catch {
        // Another check has ruled this request out.
        return []
      }
    })
  const [nearest] = candidates
    .slice(-20)
    .map((request) => ({ request, differences: differencesOf(request) }))
    .reverse()
    .sort((a, b) => a.differences.length - b.differences.length)
  return nearest
    ? showDifferences(
        context,
        `Compared with number ${all.indexOf(nearest.request) + 1}`,
        nearest.differences,
      )
    : []
}

function suggestRequest(wanted: string, all: SentRequest[]): string[] {
  const [, method, path] = /^(?:([a-z-]+) +)?([^?#]*)/i.exec(wanted)!
  const pathOf = ({ text }: SentRequest): string => text.replace(/^\S+ |[?#].*/gs, '')
  const alike = all.filter((request) => !method || request.method === method.toUpperCase())
  const nearPath = nearestName(path!, alike.map(pathOf), path!.length)
  const near =
    all.find((request) => pathOf(request) === path) ?? alike.find((request) => pathOf(request) === nearPath)
  return near
    ? ['', `The nearest is number ${all.indexOf(near) + 1}: ${near.method} ${shorten(pathOf(near), 160)}`]
    : []
}

export const requests: Family<SentRequest> = {
  heading: 'Requests',
  read: readRequests,
  whyUnused: () => undefined,
  counts: () => true,
  parseItem: (item) => (Array.isArray(item) ? item : [item]),
  show: ({ text, outcome }) => `${shorten(text, 160)} → ${outcome()}`,
  parse(context, args, subject) {
    if (args.length === 0)
      return { text: 'any request', concerns: () => true, matches: isCertain, explainMiss: () => [] }
    if (args.length > 2)
      throw new CannotKnow(`it takes a request and its details, but also got ${printSafely(args[2])}.`)
    const target = parseTarget(context, args[0], readRequests(subject))
    const checks = [...target.checks, ...(args.length > 1 ? parseDetails(context, args[1]) : [])]
    return {
      text: onOneLine(shorten(target.text, 160)) + (args.length > 1 ? ` with ${printSafely(args[1])}` : ''),
      // With nothing more to compare, the last request to a URL would always match, so "last" and "nth" then count them all.
      concerns: (request) => checks.length === 0 || target.concerns(request),
      matches: (request) => target.concerns(request) && passesAll(checks, request),
      explainMiss(candidates, all) {
        const near = candidates.filter(target.concerns)
        if (all.some(target.concerns))
          return compareToNearest(context, checks, near.length > 0 ? near : all.filter(target.concerns), all)
        return typeof args[0] === 'string' ? suggestRequest(target.text, all) : []
      },
    }
  },
}
