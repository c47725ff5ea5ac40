import fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileStamp } from '../../../../node/file-stamp'

export type Format = 'module' | 'commonjs' | 'json'

// Taken before a test can replace them.
const { existsSync, readFileSync } = fs
const { parse } = JSON

const types = new Map<string, string | undefined>()

export function isInstalled(path: string): boolean {
  return path.includes('node_modules')
}

export function readSource(file: string): string {
  const text = readFileSync(file, 'utf8')
  return text[0] === '\uFEFF' ? text.slice(1) : text
}

/** Node's CommonJS loader reads through `fs`, and so sees a test's stub of it. */
export function isReadingStubbed(): boolean {
  return fs.readFileSync !== readFileSync
}

/** Remembers what `make` gives for a file, until that file changes. */
export function cacheByFile<T>(make: (file: string) => T): (file: string) => T {
  const cache = new Map<string, { stamp: string; value: T }>()
  return (file) => {
    const stamp = fileStamp(file)
    const known = cache.get(file)
    if (stamp && known?.stamp === stamp) return known.value
    const value = make(file)
    cache.set(file, { stamp, value })
    return value
  }
}

/** What a file's name and its package say that it is. Where they do not, Node goes by its syntax. */
export function declaredFormatOf(file: string): Format | undefined {
  if (file.endsWith('.json')) return 'json'
  if (file.endsWith('.mjs')) return 'module'
  if (file.endsWith('.cjs')) return 'commonjs'
  if (!file.endsWith('.js')) throw new Error(`${file} is not JavaScript`)
  const type = packageTypeOf(dirname(file))
  return type === 'module' || type === 'commonjs' ? type : undefined
}

/** The `type` in the nearest package.json. */
function packageTypeOf(folder: string): string | undefined {
  if (types.has(folder)) return types.get(folder)
  const manifest = join(folder, 'package.json')
  const isLast = basename(folder) === 'node_modules' || dirname(folder) === folder
  const type = existsSync(manifest)
    ? parse(readSource(manifest)).type
    : isLast
      ? undefined
      : packageTypeOf(dirname(folder))
  if (isInstalled(folder)) types.set(folder, type)
  return type
}
