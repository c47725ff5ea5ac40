import type { Contents } from '../environment/features/requests/contents'
import { isPlainObject, tagOf } from '../environment/libraries/copy-data'
import { bytesOf } from '../environment/libraries/jsdom-objects'
import { parseQuery } from '../environment/libraries/navigation'
import { CannotKnow } from './cannot-know'
import { isAsymmetric, kindOf, withSample, type Context } from './context'
import { isEqual } from './is-equal'
import { isBlob } from './print'
import { isRegExp, valuesMatch } from './url-values'

/** Both sides in one spelling, for a diff. */
export interface Comparison {
  isSame: boolean
  expected: unknown
  received: unknown
}

const isBytes = (value: any): boolean => ArrayBuffer.isView(value) || tagOf(Object(value)) === 'ArrayBuffer'
const listBytes = (data: any): number[] => [
  ...new Uint8Array(data.buffer ?? data, data.byteOffset, data.byteLength),
]
const isForm = (value: any): boolean => typeof value?.getAll === 'function' && Symbol.iterator in value

/** A name that comes more than once has a list. */
export function objectOfFields(fields: Iterable<[string, unknown]>): Record<string, unknown> {
  const lists = new Map<string, unknown[]>()
  for (const [name, value] of fields) (lists.get(name) ?? lists.set(name, []).get(name)!).push(value)
  return Object.fromEntries([...lists].map(([name, list]) => [name, list.length > 1 ? list : list[0]]))
}

function asksForText(expected: unknown): boolean {
  if (!isAsymmetric(expected)) return typeof expected === 'string' || isRegExp(expected)
  return kindOf(expected).startsWith('String') || (expected.sample as () => void)?.name === 'String'
}

/** What JSON makes of a date in the expected value. A RegExp matches a text there, as it does in a query. */
function asJson(expected: any, depth = 0): unknown {
  const inner = (part: unknown): unknown => asJson(part, depth + 1)
  if (depth > 50 || Object(expected) !== expected) return expected
  if (isAsymmetric(expected))
    return /^(?:Object|Array)Containing$/.test(kindOf(expected)) ? withSample(expected, inner) : expected
  if (isRegExp(expected))
    return {
      asymmetricMatch: (text: unknown) => typeof text === 'string' && text.search(expected) >= 0,
      toString: () => String(expected),
    }
  if (typeof expected.toJSON === 'function') return expected.toJSON()
  if (Array.isArray(expected)) return expected.map(inner)
  return isPlainObject(expected)
    ? Object.fromEntries(Object.entries(expected).map(([key, part]) => [key, inner(part)]))
    : expected
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}

/** `what` names the request, for the error about a body that cannot be read. */
export function compareBody(
  context: Context,
  given: unknown,
  { body, headers }: Contents,
  what: string,
): Comparison {
  const expected = isForm(given) ? objectOfFields(given as FormData) : given
  const equal = (received: unknown, wanted = expected): Comparison => ({
    isSame: isEqual(context, received, wanted),
    expected: wanted,
    received,
  })
  const asForm = (received: Record<string, unknown>): Comparison => ({
    isSame: valuesMatch(context, expected, received, false),
    expected,
    received,
  })

  if (body.kind === 'unknown') throw new CannotKnow(`the body of ${what} is not known: ${body.why}`)
  if (body.kind === 'none') return equal(null)
  if (body.kind === 'form') {
    if (!asksForText(expected)) return asForm(objectOfFields(body.fields))
    throw new CannotKnow(
      `the body of ${what} is a multipart form, which has no fixed text.\nGive its fields as an object.`,
    )
  }
  const asksForBlob = isAsymmetric(expected)
    ? !asksForText(expected)
    : Object(expected) === expected && isBlob(expected as object)
  if (body.kind === 'blob' && asksForBlob && (!/json/.test(body.blob.type) || !isAsymmetric(expected)))
    return equal(body.blob)

  const bytes = body.kind === 'blob' ? bytesOf(body.blob) : body.kind === 'bytes' ? body.bytes : undefined
  if (body.kind === 'blob' && !bytes)
    throw new CannotKnow(
      `the body of ${what} is a blob, whose contents cannot be read at once here.\nPass that very blob, or expect.objectContaining({ size }).`,
    )
  if (isBytes(expected) && bytes) return equal(listBytes(bytes), listBytes(expected))
  if (body.kind === 'bytes' && asksForBlob && !isAsymmetric(expected))
    throw new CannotKnow(
      `the body of ${what} was sent as bytes, with no name or type of a file.\nGive its bytes or its text.`,
    )

  const text = body.kind === 'text' ? body.text : decode(bytes!)
  if (isRegExp(expected)) return { isSame: text.search(expected) >= 0, expected, received: text }
  const type = headers['content-type'] ?? ''
  if (asksForText(expected))
    return equal(text).isSame || !/^\s*"/.test(text) ? equal(text) : equal(parseJson(text))
  const parsed = parseJson(text)
  // axios gives any text the type of a form.
  return parsed === text && /x-www-form-urlencoded/i.test(type)
    ? asForm(parseQuery(text))
    : equal(parsed, asJson(expected))
}

/** Under Jest, the window has a `TextDecoder` only if the browser APIs supply one. */
const decode = (bytes: Uint8Array): string =>
  typeof Buffer === 'function' ? Buffer.from(bytes).toString() : new TextDecoder().decode(bytes)
