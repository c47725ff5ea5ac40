import fs, { type Stats } from 'node:fs'
import { basename, dirname, join } from 'node:path'

export type Format = 'module' | 'commonjs' | 'json'

// Taken before a test can replace them.
const { existsSync, readFileSync, statSync } = fs
const { parse } = JSON

const types = new Map<string, string | undefined>()
const formats = new Map<string, Format | undefined>()

export function isInstalled(path: string): boolean {
  return path.includes('node_modules')
}

export function readSource(file: string): string {
  return readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
}

/** Node's CommonJS loader reads through `fs`, and so sees a test's stub of it. */
export function isReadingStubbed(): boolean {
  return fs.readFileSync !== readFileSync
}

/** Remembers what `make` gives for a file, until that file changes. Throws if there is no such file. */
export function cacheByFile<T>(make: (file: string) => T): (file: string) => T {
  const cache = new Map<string, Pick<Stats, 'ctimeMs' | 'size' | 'ino'> & { value: T }>()
  return (file) => {
    const { ctimeMs, size, ino } = statSync(file)
    const known = cache.get(file)
    if (known?.ctimeMs === ctimeMs && known.size === size && known.ino === ino) return known.value
    const value = make(file)
    cache.set(file, { ctimeMs, size, ino, value })
    return value
  }
}

/** What a file's name and its package say that it is. Where they do not, Node goes by its syntax. */
export function declaredFormatOf(file: string): Format | undefined {
  if (formats.has(file)) return formats.get(file)
  const format = findFormat(file)
  if (isInstalled(file)) formats.set(file, format)
  return format
}

function findFormat(file: string): Format | undefined {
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
