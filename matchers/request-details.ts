import type { SentRequest } from '../environment/features/requests/request-log'
import { nearestName } from '../environment/kernel/nearest-name'
import { isPlainObject } from '../environment/libraries/copy-data'
import { parseQuery } from '../environment/libraries/navigation'
import { CannotKnow } from './cannot-know'
import { isAsymmetric, kindOf, type Context } from './context'
import { isEqual } from './is-equal'
import { printSafely } from './print-safely'
import { compareBody, type Comparison } from './request-body'
import { isRegExp, normalizeValues, valuesMatch } from './url-values'

/** Compares one part of a request. `path` names the part in a diff. */
export type Check = (request: SentRequest) => Comparison & { path: string }

const parts = ['query', 'body', 'headers', 'status']
/** The browser adds these below `fetch` and XHR. */
const browsersOwn =
  /^(?:accept(?:-encoding|-language)?|connection|content-length|cookie|host|origin|referer|user-agent|sec-.*)$/

export const nameOf = ({ text, site }: SentRequest): string =>
  [text, String(site ?? '')].filter(Boolean).join(', from ')

export function checkQuery(context: Context, expected: unknown): Check {
  return ({ url }) => {
    const received = parseQuery(url?.search.slice(1) ?? '')
    const isSame = valuesMatch(context, expected, received, false)
    return {
      path: 'query',
      isSame,
      expected: normalizeValues(expected, false),
      received: normalizeValues(received, false),
    }
  }
}

function checkHeader(context: Context, given: string, value: unknown): Check {
  const name = given.toLowerCase()
  const expected =
    typeof value === 'number' || typeof value === 'boolean' ? String(value) : (value ?? undefined)
  if (value === undefined)
    throw new CannotKnow(
      `the header "${given}" is undefined.\nIs a constant misspelt? To check that a header is absent, give null.`,
    )
  return (request) => {
    const received = request.contents!.headers[name]
    if (received === undefined && browsersOwn.test(name))
      throw new CannotKnow(
        `the app did not set the header "${name}" of ${nameOf(request)}, and what a browser adds is not seen.\nCheck it where it arrives, as in a handler of msw.`,
      )
    const isSame = isRegExp(expected)
      ? (received?.search(expected) ?? -1) >= 0
      : isEqual(context, received, expected)
    return { path: `headers.${name}`, isSame, expected, received }
  }
}

function checkStatus(context: Context, expected: unknown): Check {
  if (!Number.isInteger(expected) && !isAsymmetric(expected))
    throw new CannotKnow(`the status must be a number, but got ${printSafely(expected)}.`)
  return (request) => {
    const received = request.outcome()
    if (received === 'pending')
      throw new CannotKnow(
        `the status of ${nameOf(request)} is not known yet.\nWait for it first: await settle()`,
      )
    if (received === 'answered')
      throw new CannotKnow(
        `the stub answered ${nameOf(request)} without a status.\nHave it give a Response, or an object with a \`status\`.`,
      )
    return {
      path: 'status',
      isSame: typeof received === 'number' && isEqual(context, received, expected),
      expected,
      received,
    }
  }
}

/** The checks that the details ask for. One that may not be able to tell comes after those that can. */
export function parseDetails(context: Context, details: unknown): Check[] {
  if (!isPlainObject(details) || isAsymmetric(details))
    throw new CannotKnow(
      `the details must be an object with any of ${parts.join(', ')}, but got ${printSafely(details)}.`,
    )
  for (const [key, value] of Object.entries(details)) {
    if (!parts.includes(key)) {
      const hint =
        key === 'method'
          ? "Put it before the URL, as in 'POST /api/users'."
          : `Did you mean "${nearestName(key, parts)}"?`
      throw new CannotKnow(`a request has no "${key}" to compare. ${hint}\nIts details: ${parts.join(', ')}.`)
    }
    if (value === undefined)
      throw new CannotKnow(
        `the request's "${key}" is undefined.\nIs a constant misspelt? Leave out a detail to ignore it.`,
      )
  }
  const { query, body, headers = {}, status } = details
  if (query !== undefined && !isPlainObject(query) && !isAsymmetric(query))
    throw new CannotKnow(`the request's "query" must be a plain object, but got ${printSafely(query)}.`)
  const isSubset = isAsymmetric(headers) && kindOf(headers) === 'ObjectContaining' && !headers.inverse
  const named = isSubset ? headers.sample : headers
  if (!isPlainObject(named) || isAsymmetric(named))
    throw new CannotKnow(
      'the request\'s "headers" must be a plain object.\nOnly the headers that it names are compared.',
    )

  const checkBody: Check = (request) => ({
    path: 'body',
    ...compareBody(context, body, request.contents!, nameOf(request)),
  })
  return [
    ...(query === undefined ? [] : [checkQuery(context, query)]),
    ...Object.entries(named).map(([name, value]) => checkHeader(context, name, value)),
    ...(body === undefined ? [] : [checkBody]),
    ...(status === undefined ? [] : [checkStatus(context, status)]),
  ]
}
