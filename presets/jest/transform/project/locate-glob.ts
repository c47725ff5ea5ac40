import { existsSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import type { Glob } from '../cache/inputs'
import { expandAliases } from './find-file'
import type { AliasConfig } from './find-file'

/** The options of `import.meta.glob` that decide which files it finds. */
export interface GlobScope {
  base?: string
  exhaustive?: boolean
}

/** Where the patterns of an `import.meta.glob` in `filename` lead. Throws on one that leads nowhere. */
export function locateGlob(
  patterns: string[],
  scope: GlobScope,
  filename: string,
  config: AliasConfig,
): Glob {
  const base = scope.base?.startsWith('/')
    ? join(config.rootDir, scope.base)
    : resolve(dirname(filename), scope.base ?? '.')
  const locate = (pattern: string) => fromBase(pattern, base, config)
  const unwanted = patterns
    .filter((pattern) => pattern.startsWith('!'))
    .map((pattern) => locate(pattern.slice(1)))
  return {
    cwd: base,
    patterns: patterns.filter((pattern) => !pattern.startsWith('!')).map(locate),
    ignore: scope.exhaustive ? unwanted : [...unwanted, '**/node_modules/**'],
    dot: scope.exhaustive === true,
  }
}

/** The pattern as seen from `base`, which keeps the project's own path from being read as a pattern. */
function fromBase(pattern: string, base: string, config: AliasConfig): string {
  if (pattern.startsWith('.') || pattern.startsWith('**')) return pattern
  if (pattern.startsWith('/')) return pathFrom(base, join(config.rootDir, pattern))
  const target = expandAliases(pattern, base, config).find(
    (path) => isAbsolute(path) && existsSync(dirname(`${path.replace(/[*?{[(].*/, '')}x`)),
  )
  if (!target) throw new Error(`The glob "${pattern}" must start with "./", "../", "/" or an alias.`)
  return pathFrom(base, target)
}

export function pathFrom(directory: string, file: string): string {
  const path = relative(directory, file).replaceAll(sep, '/')
  return path.startsWith('../') ? path : `./${path}`
}
