import type { GlobScope } from '../project/locate-glob'
import { evaluateLiteral } from '../script/evaluate-literal'

export type FoundGlob = [patterns: string[], scope: GlobScope]

const globCall = /\bimport\s*\.\s*meta\s*\.\s*glob\s*(?:<[^]*?>\s*)?\((?=\s*(?:['"`[]|\/[/*]))/g
const templateImport = /\bimport\s*\(\s*(?:\/\*[^]*?\*\/\s*)?`([^`$][^`]*\$\{[^`]*)`/g
const contextCall = /\brequire\s*\.\s*context\s*\(\s*['"`]([^'"`]+)['"`](\s*,\s*false)?/g

/**
 * The sets of files that a source of any language imports: by `import.meta.glob`, by `require.context`, or by an
 * `import()` of a path with variables in it.
 */
export function findGlobs(code: string): FoundGlob[] {
  const calls = [...code.matchAll(globCall)].flatMap((match) => readCall(code, match.index + match[0].length))
  const templates = [...code.matchAll(templateImport)].map(([, path]): FoundGlob => {
    const pattern = path!.replace(/\?[^/}]*$/, '').replace(/(?:\$\{[^}]*\})+/g, '*')
    // Without an extension of its own, the path may name any file or a folder's index.
    return [/\.\w+$/.test(pattern) ? [pattern] : [`${pattern}{,.*}`, `${pattern}/index.*`], {}]
  })
  // The context's filter is not applied, which at worst runs a test too many.
  const contexts = [...code.matchAll(contextCall)].map(([, folder, isFlat]): FoundGlob => {
    return [[folder!.replace(/\/?$/, isFlat ? '/*' : '/**/*')], {}]
  })
  return [...calls, ...templates, ...contexts]
}

function readCall(code: string, start: number): FoundGlob[] {
  const { parseExpressionAt, tokenizer } = require('acorn') as typeof import('acorn')
  const options = { ecmaVersion: 'latest' } as const
  try {
    // Only the arguments are parsed, since what surrounds them may be TypeScript or a component's markup.
    const tokens = tokenizer(code.slice(start), options)
    let token = tokens.getToken()
    while (![')', 'eof'].includes(token.type.label)) token = tokens.getToken()
    const list = parseExpressionAt(`[${code.slice(start, start + token.start)}]`, 0, options)
    const [given, scope] = evaluateLiteral(list, () => undefined) as [string | string[], GlobScope?]
    return [[[given].flat(), { base: scope?.base, exhaustive: scope?.exhaustive }]]
  } catch {
    // Text in a comment, or a mistake that the transform will report.
    return []
  }
}
