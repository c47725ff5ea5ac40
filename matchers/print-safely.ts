// Prints the parts of a request without their credentials. Test reports end up in public logs.
import { hideCredentials, isSecretName } from '../environment/libraries/hide-credentials'
import { print } from './print'

const HIDDEN = '…'

/** A text may be JSON, a form or a header's value. */
function hideInText(text: string): string {
  const hidePair = (pair: string, start: string, name: string): string =>
    isSecretName(name) ? start + HIDDEN : pair
  return hideCredentials(`?${text}`)
    .slice(1)
    .replace(/\b(Bearer|Basic) +[^\s"]+/gi, `$1 ${HIDDEN}`)
    .replace(/(<([\w:.-]{1,100})>)[^<]+/g, hidePair)
    .replace(
      /(\\?"([\w.-]{1,100})\\?"\s*:\s*)(?:"(?:[^"\\]|\\.)*"?|\[[^\]]*\]?|\{[^}]*\}?|[^\s,}{[]+)/g,
      (pair, start, name) =>
        isSecretName(name) ? hidePair(pair, start, name) : start + hideInText(pair.slice(start.length)),
    )
    .replace(/\b(([\w.-]{1,100})\s*[:=]\s*)(?:\\?"[^"]*"?|[^\s,&;:=]+)/g, hidePair)
}

/** `path` is where the value is, such as `body.user.password`. */
export function printSafely(value: unknown, path = ''): string {
  const isSecret = value !== undefined && path.split(/[.[]/).some(isSecretName)
  const scheme =
    typeof value === 'string' ? (/^(?:Bearer|Basic|Token|Digest|JWT) /i.exec(value)?.[0] ?? '') : ''
  return isSecret ? `${scheme}(hidden)` : print(value, 160, hideInText, isSecretName)
}
