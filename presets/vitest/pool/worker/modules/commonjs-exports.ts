import { createRequire } from 'node:module'
import { isAbsolute } from 'node:path'
import { cacheByFile, readSource } from './files'
import type { ParseCache } from './parse-cache'

// Its CommonJS build is plain JavaScript, and needs no start-up.
const lexer: typeof import('cjs-module-lexer') = createRequire(import.meta.url)('cjs-module-lexer')

const always = Number.parseInt(process.versions.node) >= 23 ? ['default', 'module.exports'] : ['default']

/** Gives the names that Node lets an ES module import from a CommonJS file. Node finds them with this same lexer. */
export function findCommonJsExports(parsed: ParseCache): (file: string) => string[] {
  const ownExports = cacheByFile((file) => {
    const { exports, reexports } = parsed('commonjs', readSource(file), lex)
    return { exports, passedOn: reexports.flatMap((specifier) => resolve(specifier, file)) }
  })
  return (entry) => {
    const names = new Set(always)
    const files = new Set([entry])
    for (const file of files) {
      const { exports, passedOn } = ownExports(file)
      for (const name of exports) names.add(name)
      for (const next of passedOn) files.add(next)
    }
    return [...names]
  }
}

function lex(source: string): { exports: string[]; reexports: string[] } {
  try {
    return lexer.parse(source)
  } catch {
    return { exports: [], reexports: [] }
  }
}

function resolve(specifier: string, from: string): string[] {
  try {
    const file = createRequire(from).resolve(specifier)
    return isAbsolute(file) && !/\.(?:json|node)$/.test(file) ? [file] : []
  } catch {
    return []
  }
}
