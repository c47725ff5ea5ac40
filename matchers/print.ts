import { isMarkedRaw, rawOf } from '../environment/libraries/vue'
import { hideCredentials } from '../environment/libraries/hide-credentials'
import { tagOf } from '../environment/libraries/copy-data'
import { isAsymmetric } from './context'

const MOST_ITEMS = 8
const MOST_DEPTH = 4

/** Of any realm or DOM. */
export const isBlob = (value: object): value is File => 'size' in value && 'type' in value && 'slice' in value

export function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text
}

/** Spells out line breaks and other control characters, which would break a list or change the terminal's colours. */
export function onOneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (character) => {
    const escaped = JSON.stringify(character).slice(1, -1)
    return escaped === character ? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}` : escaped
  })
}

/** One short line for any value, whatever its size, and the same under both runners. `censor` gets each text before it is cut,
 * and the value of a key that `isSecret` is left out. */
export function print(
  value: unknown,
  most = 160,
  censor = (text: string): string => text,
  isSecret = (_key: string): boolean => false,
): string {
  let room = most

  function list<T>(items: Iterable<T>, size: number, show: (item: T) => string): string {
    const shown: string[] = []
    for (const item of items) {
      if (shown.length === MOST_ITEMS || room <= 0) break
      shown.push(show(item))
    }
    return [...shown, ...(size > shown.length ? [`… ${size - shown.length} more`] : [])].join(', ')
  }

  function showLeaf(leaf: unknown): string | undefined {
    if (typeof leaf === 'string')
      return JSON.stringify(shorten(censor(leaf.slice(0, 2000)), Math.min(most, 100)))
    if (typeof leaf === 'bigint') return `${leaf}n`
    if (typeof leaf === 'function') return `[Function ${leaf.name || 'anonymous'}]`
    if (typeof leaf !== 'object' || leaf === null) return Object.is(leaf, -0) ? '-0' : String(leaf)
    const tag = tagOf(leaf)
    if (tag === 'Date') return Number.isNaN(+leaf) ? 'Invalid Date' : (leaf as Date).toISOString()
    if (tag === 'RegExp') return String(leaf)
    if (tag === 'Error') return `[${shorten(censor(String(leaf)), 100)}]`
    // Not by its tag, which happy-dom's events lack.
    if ('stopImmediatePropagation' in leaf && !isMarkedRaw(leaf))
      return `${leaf.constructor.name}(${JSON.stringify((leaf as Event).type)})`
    if (isBlob(leaf)) {
      const { name, type, size } = leaf
      return `${leaf.constructor.name}(${[name && JSON.stringify(name), type, `${size} bytes`].filter(Boolean).join(', ')})`
    }
    if (tag.endsWith('Element')) return `<${(leaf as Element).localName}>`
    if (isMarkedRaw(leaf) && '$' in leaf) return '[Component]'
    return ['Object', 'Array', 'Map', 'Set'].includes(tag) ? undefined : `[${tag}]`
  }

  function show(item: unknown, depth: number): string {
    const leaf = showLeaf(item)
    room -= leaf?.length ?? 2
    if (leaf !== undefined) return leaf
    const object = rawOf(item as object)
    const inner = (child: unknown): string => show(child, depth + 1)
    if (isAsymmetric(object)) {
      const { sample, toAsymmetricMatcher } = object as { sample?: unknown; toAsymmetricMatcher?(): string }
      if (typeof sample === 'function') return `Any<${sample.name}>`
      return sample === undefined
        ? (toAsymmetricMatcher?.call(object) ?? String(object))
        : `${String(object)} ${inner(sample)}`
    }
    const tag = tagOf(object)
    if (depth >= MOST_DEPTH) return `[${tag}]`
    if (Array.isArray(object)) return `[${list(object, object.length, inner)}]`
    if (tag === 'Set') return `Set {${list(object as Set<unknown>, (object as Set<unknown>).size, inner)}}`
    if (tag === 'Map') {
      const map = object as Map<unknown, unknown>
      return `Map {${list(map, map.size, ([key, child]) => `${inner(key)} => ${inner(child)}`)}}`
    }
    const keys = Object.keys(object)
    const kind = Object.getPrototypeOf(object)?.constructor?.name
    const body = list(keys, keys.length, (key) => {
      room -= key.length
      return `${/^[\w$]+$/.test(key) ? shorten(key, 40) : JSON.stringify(shorten(key, 40))}: ${isSecret(key) ? '(hidden)' : inner(Reflect.get(item as object, key))}`
    })
    return `${kind && kind !== 'Object' ? `${kind} ` : ''}${body ? `{ ${body} }` : '{}'}`
  }

  try {
    return onOneLine(show(value, 0))
  } catch {
    return '[a value that throws when read]'
  }
}

/** Of an error, or of anything else that was thrown. */
export function messageOf(thrown: unknown): string {
  const message = typeof thrown === 'string' ? thrown : (thrown as Error | null)?.message
  return typeof message === 'string' ? message : print(thrown)
}

export function showError(thrown: unknown): string {
  const name = (thrown as Error | null)?.name
  return hideCredentials(`${typeof name === 'string' ? `${name}: ` : ''}${messageOf(thrown)}`)
}
