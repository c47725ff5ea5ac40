// Prints the parts of a request without their credentials. Test reports end up in public logs.
import { isPlainObject } from '../environment/libraries/copy-data'
import { hideCredentials, isSecretName } from '../environment/libraries/hide-credentials'
import { isAsymmetric, withSample } from './context'
import { print } from './print'

const HIDDEN = '…'
/** `print` goes no deeper. */
const MOST_DEPTH = 5

/** A text may be JSON, a form or a header's value. */
function hideInText(text: string): string {
  const hidePair = (pair: string, start: string, name: string): string =>
    isSecretName(name) ? start + HIDDEN : pair
  return hideCredentials(`?${text}`)
    .slice(1)
    .replace(/\b(Bearer|Basic) +[^\s"]+/gi, `$1 ${HIDDEN}`)
    .replace(/\beyJ[\w-]{8,}[\w.-]*/g, HIDDEN)
    .replace(
      /(\\?"([\w.-]{1,100})\\?"\s*:\s*)(?:"(?:[^"\\]|\\.)*"?|\[[^\]]*\]?|\{[^}]*\}?|[^\s,}{[]+)/g,
      (pair, start, name) =>
        isSecretName(name) ? hidePair(pair, start, name) : start + hideInText(pair.slice(start.length)),
    )
    .replace(/\b(([\w.-]{1,100})\s*[:=]\s*)(?:\\?"[^"]*"?|[^\s,&;:=]+)/g, hidePair)
}

function hide(value: unknown, depth = 0): unknown {
  if (depth > MOST_DEPTH) return HIDDEN
  if (isAsymmetric(value)) return withSample(value, (sample) => hide(sample, depth))
  if (Array.isArray(value)) return value.map((item, at) => (at < 10 ? hide(item, depth + 1) : item))
  if (
    Object.prototype.toString.call(value) !== '[object Object]' ||
    (!isPlainObject(value) && 'size' in (value as object))
  )
    return value
  const entries = Object.entries(value as object)
  return Object.fromEntries(
    entries.map(([key, part]) => [key, isSecretName(key) ? HIDDEN : hide(part, depth + 1)]),
  )
}

/** `path` is where the value is, such as `body.user.password`. */
export function printSafely(value: unknown, path = ''): string {
  const isSecret = value !== undefined && path.split(/[.[]/).some(isSecretName)
  return isSecret ? '(hidden)' : print(hide(value), 160, hideInText)
}
