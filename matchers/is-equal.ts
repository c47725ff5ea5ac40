import { isPlainObject, tagOf } from '../environment/libraries/copy-data'
import { bytesOf } from '../environment/libraries/jsdom-objects'
import { CannotKnow } from './cannot-know'
import { isAsymmetric, withSample, type Context } from './context'
import { isBlob } from './print'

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
function compareHidden(this: Context, a: any, b: any, testers: never[]): boolean | undefined {
  if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return undefined
  // Properties that the app added are still the runner's to compare.
  if (isBlob(a) && isBlob(b))
    return isSameBlob(a, b) && (Object.keys({ ...a, ...b }).length === 0 || undefined)
  const tag = tagOf(a)
  if (tag !== tagOf(b) || tag === 'Object' || Symbol.iterator in a || 'nodeType' in a) return undefined
  if (tag === 'ArrayBuffer' || tag === 'DataView') return bytesIn(a) === bytesIn(b)
  const differs = tag.endsWith('Event')
    ? a.type !== b.type ||
      a.key !== b.key ||
      (tag === 'CustomEvent' && !this.equals(a.detail, b.detail, testers))
    : Object.keys(a).length === 0 && String(readingsOf(a)) !== String(readingsOf(b))
  return differs ? false : undefined
}

const isOpaque = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !isPlainObject(value)

/** An asymmetric matcher compares its sample without our tester, so each such object in a sample becomes a matcher itself. */
function harden(context: Context, expected: any, isInSample = false, depth = 0): unknown {
  if (isAsymmetric(expected))
    return String(expected).endsWith('Containing')
      ? withSample(expected, (sample) =>
          typeof sample === 'object' && !isOpaque(sample) ? harden(context, sample, true, depth + 1) : sample,
        )
      : expected
  if (isInSample && isOpaque(expected))
    return { asymmetricMatch: (other: unknown) => isEqual(context, other, expected) }
  if (depth > 6 || !(Array.isArray(expected) || isPlainObject(expected))) return expected
  const changes = Object.entries(expected).flatMap(([key, value]) => {
    const hardened = harden(context, value, isInSample, depth + 1)
    return Object.is(hardened, value) ? [] : [[key, hardened]]
  })
  return changes.length === 0
    ? expected
    : Object.assign(Array.isArray(expected) ? [...expected] : { ...expected }, Object.fromEntries(changes))
}

/** As `toEqual` compares, and by content where that would see none. */
export function isEqual(context: Context, received: unknown, expected: unknown): boolean {
  const testers = [...(context.customTesters ?? []), compareHidden, context.utils.iterableEquality]
  return context.equals(received, harden(context, expected), testers as never[])
}
