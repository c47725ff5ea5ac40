import { nearestName } from '../environment/kernel/nearest-name'
import { isRecord } from '../environment/kernel/validate'
import { isPlainObject } from '../environment/libraries/copy-data'
import { decode, originOf, parseQuery, parseUrl, type Place } from '../environment/libraries/navigation'
import { CannotKnow } from './cannot-know'
import { isAsymmetric, type Context } from './context'
import { isEqual } from './is-equal'
import { onOneLine, print, shorten } from './print'
import { findDifferences } from './show-difference'
import { isRegExp, normalizeValues, valuesMatch } from './url-values'

const parts = ['name', 'path', 'fullPath', 'params', 'query', 'hash', 'meta', 'replace']
/** A page load has none of these. */
const routeParts = ['name', 'params', 'meta']
type Parts = Record<string, any>

/** How the subject reads a URL. */
export interface Reader {
  parseQuery?(search: string): unknown
  /** For page loads: the address that relative locations start from. */
  page?: string
}

export interface LocationTest {
  text: string
  matches(place: Place): boolean
  differences(place: Place): ReturnType<typeof findDifferences>
}

export function namesRoute(expected: unknown): boolean {
  const given = isAsymmetric(expected) ? expected.sample : expected
  return isPlainObject(given) && !('matched' in given) && routeParts.some((key) => key in given)
}

export function asksHow(expected: unknown): boolean {
  const given = isAsymmetric(expected) ? expected.sample : expected
  return isPlainObject(given) && 'replace' in given
}

export function showPlace({ fullPath, name, params }: Place): string {
  if (fullPath === undefined) return print({ name, ...(Object.keys(params).length > 0 && { params }) })
  return onOneLine(shorten(fullPath, 160) + (name == null ? '' : ` (${String(name)})`))
}

/** One spelling of a part. An encoded slash is not a slash, so each segment of a path is decoded alone. */
function normalize(key: string, value: any): unknown {
  if (key === 'params' || key === 'query') return normalizeValues(value, key === 'params')
  if (typeof value !== 'string') return value
  if (key === 'path') return value.replace(/[^/]+/g, (segment) => decode(segment).replaceAll('/', '%2F'))
  return key === 'hash' && value && !value.startsWith('#') ? `#${value}` : value
}

function partsOfUrl(url: string, reader: Reader): Parts {
  const [, path = '', search, hash] = /^([^?#]*)(?:\?([^#]*))?(#.*)?$/s.exec(url)!
  const address = reader.page === undefined ? undefined : new URL(path, reader.page)
  return {
    ...(address ? { origin: originOf(address), path: address.pathname } : { path }),
    ...(search !== undefined && { query: (reader.parseQuery ?? parseQuery)(search) }),
    ...(hash !== undefined && { hash: decode(hash) }),
  }
}

function partsOf(expected: unknown, reader: Reader): Parts {
  if (typeof expected === 'string' || expected instanceof URL) {
    const url = String(expected)
    if (url.startsWith('/') || reader.page) return partsOfUrl(url, reader)
    const remedy = parseUrl(url)
      ? 'For a page load, write expect(window).'
      : `For a route's name, write { name: ${print(url)} }.`
    throw new CannotKnow(
      `a location given as a string is a path, and starts with "/", but got ${print(url)}.\n${remedy}`,
    )
  }
  if (!isRecord(expected))
    throw new CannotKnow(`the location must be a path, a RegExp or an object, but got ${print(expected)}.`)
  // A route that the router resolved stands for its whole address.
  if ('matched' in expected && typeof expected.fullPath === 'string')
    return { path: expected.path, query: expected.query, hash: expected.hash }
  const keys = Object.keys(expected)
  const unknown = keys.find((key) => !parts.includes(key))
  if (unknown)
    throw new CannotKnow(
      `a location has no "${unknown}" to compare. Did you mean "${nearestName(unknown, parts)}"?\nIts parts: ${parts.join(', ')}.`,
    )
  const absent = keys.find((key) => expected[key] === undefined)
  if (absent)
    throw new CannotKnow(
      `the location's "${absent}" is undefined.\nIs a constant misspelt? Leave out a part to ignore it.`,
    )
  if (keys.length === 0)
    throw new CannotKnow(
      `the location is empty, so it would match anything.\nGive any of: ${parts.join(', ')}.`,
    )
  const notValues = ['params', 'query'].find((key) => key in expected && !isRecord(expected[key]))
  if (notValues)
    throw new CannotKnow(
      `the location's "${notValues}" must be an object, but got ${print(expected[notValues])}.`,
    )
  if ('replace' in expected && typeof expected.replace !== 'boolean')
    throw new CannotKnow(
      `the location's "replace" must be true or false, but got ${print(expected.replace)}.`,
    )
  const ofRoutes = reader.page && [...routeParts, 'replace'].find((key) => key in expected)
  if (ofRoutes) throw new CannotKnow(`a page load has no "${ofRoutes}".\nGive a URL, or ask a router.`)
  if (typeof expected.path !== 'string') return expected
  const { path, ...given } = expected
  return { ...partsOfUrl(path, reader), ...given }
}

export function parseLocation(context: Context, expected: unknown, reader: Reader = {}): LocationTest {
  const text = print(expected instanceof URL ? expected.href : expected)
  const misses = (given: Parts, place: Parts): string[] =>
    Object.keys(given).filter((key) =>
      key === 'params' || key === 'query'
        ? !valuesMatch(context, given[key], place[key], key === 'params')
        : isRegExp(given[key])
          ? String(place[key] ?? '').search(given[key]) < 0
          : !isEqual(context, normalize(key, place[key]), normalize(key, given[key])),
    )
  const whole = (matches: (place: Place) => boolean): LocationTest => ({
    text,
    matches,
    differences: () => [],
  })

  if (isRegExp(expected))
    return whole(({ fullPath }) => fullPath !== undefined && fullPath.search(expected) >= 0)
  if (isAsymmetric(expected)) {
    // `objectContaining` is asked about the location; any other, such as `stringContaining`, about its full path.
    const { sample, inverse = false } = expected
    if (!isPlainObject(sample)) return whole((place) => isEqual(context, place.fullPath, expected))
    const { matches } = parseLocation(context, sample, reader)
    return whole((place) => matches(place) !== inverse)
  }
  const given = partsOf(expected, reader)
  return {
    text,
    matches(place) {
      const missed = misses(given, place)
      if (String(missed) !== 'replace' || place.replace !== undefined) return missed.length === 0
      throw new CannotKnow(
        `it is not known whether the navigation to ${showPlace(place)} replaced the history's entry.\n` +
          'A redirect tells that only if it arrives, from a route that the router was at. Give the router an `initialLocation`, or leave out `replace`.',
      )
    },
    differences: (place) =>
      misses(given, place).flatMap((key) =>
        findDifferences(context, normalize(key, given[key]), normalize(key, Reflect.get(place, key)), key),
      ),
  }
}
