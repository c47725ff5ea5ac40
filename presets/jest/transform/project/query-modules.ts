import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { digest } from '../digest'
import { isAsset, isStyle } from '../file-kinds'
import { writeAtomically } from '../../../node/write-atomically'
import { assetUrl } from './asset-url'
import { readText } from './read-text'

type Query = 'raw' | 'url' | 'inline' | 'no-inline'

const suffix = /(?:\?|%3F)(raw|url|inline|no-inline)(?:&[\w&=-]*)?$/

export function splitQuery(request: string): { path: string; query?: Query } {
  const match = suffix.exec(request)
  if (match) return { path: request.slice(0, match.index), query: match[1] as Query }
  // Any other query, as in `logo.png?v=2`, leaves an asset what it is.
  const bare = request.replace(/\?[^/]*$/, '')
  return { path: isAsset(bare) ? bare : request }
}

/** Jest's ES module loader drops a query before it asks the resolver; an escaped one gets through. */
export function escapeQuery(request: string): string {
  return request.replace(suffix, '%3F$1')
}

/** Jest loads only real files, so the value of `file?query` is kept in one, named after its content. */
export function writeQueryModule(file: string, query: Query, rootDir: string): string {
  const code = `module.exports = ${JSON.stringify(valueOf(file, query, rootDir))}\n`
  const path = join(rootDir, 'node_modules/.cache/vitest-environment-vue', `${digest(file, query, code)}.cjs`)
  if (!existsSync(path)) writeAtomically(path, code)
  return path
}

function valueOf(file: string, query: Query, rootDir: string): string {
  if (query === 'raw') return readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
  return query === 'inline' && isStyle(file) ? readText(file) : assetUrl(file, rootDir)
}
