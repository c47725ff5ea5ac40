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

function parsePattern(pattern: RegExp): Target {
  const hasMethod = startsWithMethod.test(pattern.source)
  const concerns = ({ method, url }: SentRequest): boolean =>
    url !== undefined &&
    `${hasMethod ? `${method} ` : ''}${placeOfUrl(url, document.baseURI).fullPath}`.search(pattern) >= 0
  return { text: hideCredentials(String(pattern)), concerns, checks: [] }
}

/** It throws for what could match none of `all` only by a slip, since a denial of that would always pass. */
export function parseTarget(context: Context, given: unknown, all: SentRequest[]): Target {
  if (isRegExp(given)) return parsePattern(given)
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

  const isAt = ({ method: used, url }: SentRequest, base: string): boolean =>
    url !== undefined &&
    (!method || method === used) &&
    parseLocation(context, address, { page: base }).matches(placeOfUrl(url, page))
  const isSent = all.some((request) => isAt(request, page))
  const elsewhere = !isSent && all.find((request) => request.url?.host && isAt(request, request.url.href))
  if (elsewhere)
    throw new CannotKnow(
      `a path stands for a URL of the page's own origin, and the app requested ${nameOf(elsewhere)}.\nGive the whole URL, or a RegExp.`,
    )
  if (!isSent && /\/:[a-z]|\*/i.test(address))
    throw new CannotKnow(
      'a URL is compared as it is written, and has no params or wildcards.\nGive the real URL, or a RegExp.',
    )
  return {
    text: hideCredentials(String(given)),
    concerns: (request) => isAt(request, page),
    checks: search === undefined ? [] : [checkQuery(context, parseQuery(search))],
  }
}
