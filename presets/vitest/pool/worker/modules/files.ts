import fs from 'node:fs'
import { basename, dirname, join } from 'node:path'

// Taken before a test can replace them.
const { existsSync, readFileSync, statSync } = fs
const { parse } = JSON

const types = new Map<string, string | undefined>()

export function isInstalled(path: string): boolean {
  return path.includes('node_modules')
}

export function readSource(file: string): string {
  return readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
}

/** Remembers what `make` gives for a file, until that file changes. Throws if there is no such file. */
export function cacheByFile<T>(make: (file: string) => T): (file: string) => T {
  const cache = new Map<string, { stamp: string; value: T }>()
  return (file) => {
    const { ctimeMs, size, ino } = statSync(file)
    const stamp = `${ctimeMs} ${size} ${ino}`
    if (cache.get(file)?.stamp !== stamp) cache.set(file, { stamp, value: make(file) })
    return cache.get(file)!.value
  }
}

/** The `type` in the nearest package.json. */
export function packageTypeOf(folder: string): string | undefined {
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
