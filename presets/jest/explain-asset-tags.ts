// An imported SVG is a URL, and Vue takes a string in place of a component for the name of a tag. The DOM's error then
// goes straight through Vue's renderer, past every error handler, so the two methods that throw it are wrapped.
import { intercept } from '../../environment/kernel/intercept'
import { combine, type Undo } from '../../environment/kernel/undo'

function explain(url: string, cause: unknown): Error {
  return new TypeError(
    `"${url}" was used as a component, but the Jest preset of vitest-environment-vue imports an SVG file as its URL.\n` +
      'To make components of them, as vite-svg-loader does, add a `transform` or a `moduleNameMapper` for `\\.svg$` to the Jest config.',
    { cause },
  )
}

export function explainAssetTags(): Undo {
  const explainIn = (method: string, position: number): Undo =>
    intercept(Document.prototype, method, (call, args) => {
      try {
        return call(...args)
      } catch (error) {
        const name = args[position]
        throw typeof name === 'string' && /^\/.*\.svg$/is.test(name) ? explain(name, error) : error
      }
    })
  return combine(explainIn('createElement', 0), explainIn('createElementNS', 1))
}
