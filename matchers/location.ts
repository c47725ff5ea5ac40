import { nearestName } from '../environment/kernel/nearest-name'
import { tagOf } from '../environment/libraries/copy-data'
import type { Place } from '../environment/features/router/navigation'
import { isRecord } from '../environment/kernel/validate'
import { isAsymmetric, isEqual, type Context } from './context'
import { CannotKnow } from './define-matcher'
import { print, shorten } from './print'
import { findDifferences } from './show-difference'

const parts = ['name', 'path', 'fullPath', 'params', 'query', 'hash', 'meta']

export interface LocationTest {
  text: string
  matches(place: Place): boolean
  differences(place: Place): ReturnType<typeof findDifferences>
}

export function showPlace({ fullPath, name, params }: Place): string {
  if (fullPath === undefined) return print({ name, ...(Object.keys(params).length > 0 && { params }) })
  return shorten(fullPath, 160) + (name == null ? '' : ` (${String(name)})`)
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

// An encoded slash is not a slash, so each segment is decoded alone.
const normalizePath = (path: string): string =>
  path
    .split('/')
    .map((segment) => decode(segment).replaceAll('/', '%2F'))
    .join('/')

/** A URL holds only strings, so a number or a boolean equals its text, and a list of one equals its item. */
function normalizeValues(values: unknown, isParams: boolean): unknown {
  if (!isRecord(values) || isAsymmetric(values)) return values
  const text = (value: unknown): unknown =>
    typeof value === 'number' || typeof value === 'boolean' ? String(value) : value
  const entries = Object.entries(values).map(
    ([key, value]) =>
      [
        key,
        Array.isArray(value) ? (value.length === 1 ? text(value[0]) : value.map(text)) : text(value),
      ] as const,
  )
  // Versions of the router differ on whether an optional param that is absent is '' or missing.
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && !(isParams && value === '')))
}

function partsOfUrl(url: string): Record<string, unknown> {
  const [, path = '', search, hash] = /^([^?#]*)(?:\?([^#]*))?(#.*)?$/s.exec(url)!
  const query: Record<string, unknown[]> = Object.create(null)
  for (const pair of search?.split('&').filter(Boolean) ?? []) {
    const [key, ...value] = pair.replaceAll('+', ' ').split('=')
    ;(query[decode(key!)] ??= []).push(value.length > 0 ? decode(value.join('=')) : null)
  }
  return { path, ...(search !== undefined && { query }), ...(hash !== undefined && { hash: decode(hash) }) }
}

function normalize(location: Record<string, any>, keys: string[]): Record<string, unknown> {
  return Object.fromEntries(
    keys.map((key) => {
      const value = location[key]
      if (key === 'params' || key === 'query') return [key, normalizeValues(value, key === 'params')]
      return [key, key === 'path' && typeof value === 'string' ? normalizePath(value) : value]
    }),
  )
}

function partsOf(expected: unknown): Record<string, unknown> {
  if (typeof expected === 'string') {
    if (!expected.startsWith('/')) {
      throw new CannotKnow(
        `a location given as a string is a path, and starts with "/", but got ${print(expected)}.\nFor a route's name, write { name: ${print(expected)} }.`,
      )
    }
    return partsOfUrl(expected)
  }
  if (!isRecord(expected))
    throw new CannotKnow(`the location must be a path, a RegExp or an object, but got ${print(expected)}.`)
  // A route that the router resolved stands for its full path.
  if ('matched' in expected && typeof expected.fullPath === 'string') return { fullPath: expected.fullPath }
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
  return typeof expected.path === 'string'
    ? { ...partsOfUrl(expected.path), ...expected, path: partsOfUrl(expected.path).path }
    : expected
}

export function parseLocation(context: Context, expected: unknown): LocationTest {
  const text = print(expected)
  const whole = (matches: (place: Place) => boolean): LocationTest => ({
    text,
    matches,
    differences: () => [],
  })
  if (isRecord(expected) && tagOf(expected) === 'RegExp') {
    return whole(
      ({ fullPath }) => fullPath !== undefined && fullPath.search(expected as unknown as RegExp) >= 0,
    )
  }
  if (isAsymmetric(expected)) {
    // `objectContaining` is asked about the location; any other, such as `stringContaining`, about its full path.
    const takesObject =
      isRecord(Reflect.get(expected, 'sample')) && tagOf(Reflect.get(expected, 'sample')) === 'Object'
    return whole((place) => isEqual(context, takesObject ? place : place.fullPath, expected))
  }
  const given = partsOf(expected)
  const keys = Object.keys(given)
  const wanted = normalize(given, keys)
  return {
    text,
    matches: (place) => isEqual(context, normalize(place, keys), wanted),
    differences: (place) =>
      keys.flatMap((key) => findDifferences(context, wanted[key], normalize(place, keys)[key], key)),
  }
}
