import type { SentRequest } from '../environment/features/requests/request-log'
import { tagOf } from '../environment/libraries/copy-data'
import { hideCredentials } from '../environment/libraries/hide-credentials'
import { parseQuery, parseUrl, placeOfUrl } from '../environment/libraries/navigation'
import { CannotKnow } from './cannot-know'
import type { Context } from './context'
import { parseLocation } from './location'
import { printSafely } from './print-safely'
import { checkQuery, nameOf, type Check } from './request-details'
import { isRegExp } from './url-values'

/** The method and the URL that a test asks for. */
export interface Target {
  text: string
  /** Whether a request has the method and the path. */
  concerns(request: SentRequest): boolean
  /** For a query in the URL. */
  checks: Check[]
}

const methods = 'GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS'
const isMethod = new RegExp(`^(?:${methods})$`)
const startsWithMethod = new RegExp(`^[\\^(?:]*(?:${methods})\\b`)
const startsWithMethodAndSpace = new RegExp(`^[\\^(?:]*(?:${methods})[a-z|)]*(?: |\\\\s)`, 'i')

function refuseOtherOrigin(request: SentRequest | undefined | false, remedy: string): void {
  if (request)
    throw new CannotKnow(
      `the app requested ${nameOf(request)}, which would match but for its origin or base.\n${remedy}`,
    )
}

function parsePattern(pattern: RegExp, all: SentRequest[]): Target {
  const hasMethod = [startsWithMethod, startsWithMethodAndSpace].some((start) => start.test(pattern.source))
  const matchesAs =
    (spell: (url: URL) => string) =>
    ({ method, url }: SentRequest): boolean =>
      url !== undefined && `${hasMethod ? `${method} ` : ''}${spell(url)}`.search(pattern) >= 0
  const concerns = matchesAs((url) => placeOfUrl(url, document.baseURI).fullPath!)
  const otherWay = matchesAs((url) =>
    url.origin === new URL(document.baseURI).origin ? url.href : url.pathname + url.search,
  )
  const fixesStart = /^\^|:\\\/\\\/| \\\//.test(pattern.source)
  refuseOtherOrigin(
    fixesStart && !all.some(concerns) && all.find(otherWay),
    "A RegExp gets the path and query of a URL on the page's origin, and the whole of any other URL.",
  )
  return { text: hideCredentials(String(pattern)), concerns, checks: [] }
}

/** It throws for what could match none of `all` only by a slip, since a denial of that would always pass. */
export function parseTarget(context: Context, given: unknown, all: SentRequest[]): Target {
  if (isRegExp(given)) return parsePattern(given, all)
  const isText = typeof given === 'string' || tagOf(Object(given)) === 'URL'
  const [, verb, address, search] =
    (isText && /^(?:([a-z-]+) +)?((?:\/|[a-z][\w+.-]*:\/\/)[^?#]*)(?:\?([^#]*))?/is.exec(String(given))) || []
  const page = document.baseURI
  if (!address || !parseUrl(address, page))
    throw new CannotKnow(
      `the request must be like '/api/users', 'GET /api/users' or a RegExp, but got ${printSafely(given)}.\nFor any URL, give /./, or for any request no argument.`,
    )
  const method = verb?.toUpperCase()
  if (method && !isMethod.test(method) && !all.some((request) => request.method === method))
    throw new CannotKnow(
      `"${verb}" is no method of a request.\nThe methods: ${methods.replaceAll('|', ', ')}.`,
    )

  const location = parseLocation(context, address, { page })
  const hasMethod = (request: SentRequest): boolean => !method || method === request.method
  const concerns = (request: SentRequest): boolean =>
    hasMethod(request) && request.url !== undefined && location.matches(placeOfUrl(request.url, page))
  const isSent = all.some(concerns)
  const isElsewhere = ({ url }: SentRequest): boolean =>
    Boolean(url?.host) &&
    url!.origin !== new URL(page).origin &&
    url!.pathname.endsWith(new URL(address, page).pathname)
  refuseOtherOrigin(
    !isSent && address.startsWith('/') && all.filter(hasMethod).find(isElsewhere),
    "A path stands for a URL on the page's own origin. Give the whole URL.",
  )
  if (!isSent && /\/:[a-z]|\*/i.test(address))
    throw new CannotKnow(
      'a URL is compared as it is written, and has no params or wildcards.\nGive the real URL, or a RegExp.',
    )
  return {
    text: hideCredentials(String(given)),
    concerns,
    checks: search === undefined ? [] : [checkQuery(context, parseQuery(search))],
  }
}
