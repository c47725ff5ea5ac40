// A URL holds only strings. So a number or a boolean equals its text, a list of one equals its item, and an empty list
// equals none. Versions of the router also differ on whether an optional param that is absent is '' or missing.
import { isPlainObject, tagOf } from '../environment/libraries/copy-data'
import { isAsymmetric, kindOf, withSample, type Context } from './context'
import { isEqual } from './is-equal'

type Values = Record<string, unknown>

export const isRegExp = (value: unknown): value is RegExp => tagOf(Object(value)) === 'RegExp'

function listOf(value: unknown, isParam: boolean): unknown[] {
  const items = isParam && value === '' ? [] : [value].flat().filter((item) => item !== undefined)
  return items.map((item) => (typeof item === 'number' || typeof item === 'boolean' ? String(item) : item))
}

const plainOf = (list: unknown[]): unknown => (list.length > 1 ? list : list[0])

/** The params or the query, in one spelling. */
export function normalizeValues(values: unknown, isParams: boolean): unknown {
  if (!isPlainObject(values) || isAsymmetric(values)) return values
  const entries = Object.entries(values).map(([key, value]) => [key, plainOf(listOf(value, isParams))])
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}

/** An asymmetric matcher is shown the value in the form that it asks about. */
function valueMatches(context: Context, expected: unknown, received: unknown, isParam: boolean): boolean {
  const list = listOf(received, isParam)
  const value = plainOf(list)
  if (isRegExp(expected)) return typeof value === 'string' && value.search(expected) >= 0
  if (!isAsymmetric(expected)) return isEqual(context, list, listOf(expected, isParam))
  const kind = kindOf(expected) === 'Any' ? (expected.sample as () => void).name : kindOf(expected)
  if (kind === 'ArrayContaining')
    return isEqual(
      context,
      list,
      withSample(expected, (items) => listOf(items, false)),
    )
  if (kind === 'Array' || kind === 'ArrayOf')
    return isEqual(context, value === undefined ? value : list, expected)
  const isParsed = kind.startsWith('Number')
    ? /^-?\d+(?:\.\d+)?$/.test(String(value))
    : kind === 'Boolean' && /^(?:true|false)$/.test(String(value))
  return isEqual(context, !isParsed ? value : kind === 'Boolean' ? value === 'true' : Number(value), expected)
}

export function valuesMatch(context: Context, expected: any, received: Values, isParams: boolean): boolean {
  const own = (values: Values, key: string): unknown => (Object.hasOwn(values, key) ? values[key] : undefined)
  const allMatch = (wanted: Values, keys: string[]): boolean =>
    keys.every((key) => valueMatches(context, own(wanted, key), own(received, key), isParams))
  if (!isAsymmetric(expected))
    return isPlainObject(expected) && allMatch(expected, Object.keys({ ...expected, ...received }))
  const { sample, inverse = false } = expected
  return isPlainObject(sample)
    ? allMatch(sample, Object.keys(sample)) !== inverse
    : isEqual(context, normalizeValues(received, isParams), expected)
}
