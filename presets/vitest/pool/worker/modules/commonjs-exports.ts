import { createRequire } from 'node:module'
import { isAbsolute } from 'node:path'

import { cacheByFile, readSource } from './files'

// Its CommonJS build is plain JavaScript, and needs no start-up.
const { parse }: typeof import('cjs-module-lexer') = createRequire(import.meta.url)('cjs-module-lexer')

const lex = cacheByFile((file): { exports: string[]; reexports: string[] } => {
  try {
    const { exports, reexports } = parse(readSource(file))
    return { exports, reexports: reexports.flatMap((specifier) => resolve(specifier, file)) }
  } catch {
    return { exports: [], reexports: [] }
  }
})

function resolve(specifier: string, from: string): string[] {
  try {
    const file = createRequire(from).resolve(specifier)
    return isAbsolute(file) && !/\.(?:json|node)$/.test(file) ? [file] : []
  } catch {
    return []
  }
}

/** The names that Node lets an ES module import from a CommonJS file. It finds them in the text, with this same lexer. */
export function commonJsExports(entry: string): string[] {
  const names = new Set(['default'])
  if (Number.parseInt(process.versions.node) >= 23) names.add('module.exports')
  const files = new Set([entry])
  for (const file of files) {
    const { exports, reexports } = lex(file)
    for (const name of exports) names.add(name)
    for (const next of reexports) files.add(next)
  }
  return [...names]
}
