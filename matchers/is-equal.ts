import { isPlainObject, tagOf } from '../environment/libraries/copy-data'
import { bytesOf } from '../environment/libraries/jsdom-objects'
import { CannotKnow } from './cannot-know'
import { isAsymmetric, withSample, type Context } from './context'

const isBlob = (value: any): value is File =>
  typeof value?.size === 'number' && /^(?:Blob|File)$/.test(value.constructor?.name)
const bytesIn = (data: any): string =>
  String(new Uint8Array(data.buffer ?? data, data.byteOffset, data.byteLength))

function isSameBlob(a: File, b: File): boolean {
  if (a.name !== b.name || a.type !== b.type || a.size !== b.size) return false
  const [one, other] = [a, b].map(bytesOf)
  if (one && other) return bytesIn(one) === bytesIn(other)
  if (a.size === 0) return true
  throw new CannotKnow(
    'two files agree in name, type and size, and here their contents cannot be read at once.\n' +
      'Pass the very file that the component was given, or expect.objectContaining({ name }).',
  )
}

/** What the getters of a platform object, such as a `DOMRect`, say. */
function readingsOf(object: object): unknown[] {
  const keys: string[] = []
  for (const key in object) keys.push(key)
  return keys.map((key) => Reflect.get(object, key)).filter((value) => Object(value) !== value)
}

/** `toEqual` compares own properties, and these objects have none, so it takes any two of a kind for equal. */
function compareHidden(a: any, b: any): boolean | undefined {
  if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return undefined
  if (isBlob(a) && isBlob(b)) return isSameBlob(a, b)
  const tag = tagOf(a)
  if (tag !== tagOf(b) || tag === 'Object' || Symbol.iterator in a || 'nodeType' in a) return undefined
  if (tag === 'ArrayBuffer' || tag === 'DataView') return bytesIn(a) === bytesIn(b)
  const differs = tag.endsWith('Event')
    ? a.type !== b.type
    : Object.keys(a).length === 0 && String(readingsOf(a)) !== String(readingsOf(b))
  return differs ? false : undefined
}

/** An asymmetric matcher compares its sample without our tester, so each blob in a sample becomes a matcher itself. */
function harden(expected: any, isInSample = false, depth = 0): unknown {
  if (isInSample && isBlob(expected))
    return {
      asymmetricMatch: (other: unknown) => other === expected || compareHidden(other, expected) === true,
    }
  if (isAsymmetric(expected)) return withSample(expected, (sample) => harden(sample, true, depth + 1))
  if (depth > 6 || !(Array.isArray(expected) || isPlainObject(expected))) return expected
  const changes = Object.entries(expected).flatMap(([key, value]) => {
    const hardened = harden(value, isInSample, depth + 1)
    return Object.is(hardened, value) ? [] : [[key, hardened]]
  })
  return changes.length === 0
    ? expected
    : Object.assign(Array.isArray(expected) ? [...expected] : { ...expected }, Object.fromEntries(changes))
}

/** As `toEqual` compares, and by content where that would see none. */
export function isEqual(context: Context, received: unknown, expected: unknown): boolean {
  const testers = [...(context.customTesters ?? []), compareHidden, context.utils.iterableEquality]
  return context.equals(received, harden(expected), testers as never[])
}
