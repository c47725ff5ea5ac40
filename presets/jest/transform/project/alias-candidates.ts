import { existsSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, isAbsolute, join, sep } from 'node:path'
import { isDependency } from '../file-kinds'
import { memoize } from '../memoize'
import { tsconfigFor } from './tsconfig'
import type { Tsconfig } from './tsconfig'

/** What a request may stand for, best first. The request itself is always among them. */
export function aliasCandidates(request: string, directory: string, rootDir = process.cwd()): string[] {
  if (/^\.\.?(?:\/|$)/.test(request) || isBuiltin(request) || isDependency(directory)) return [request]
  // Vite reads "/src/main.ts" from the project's root.
  if (isAbsolute(request)) return [request, join(rootDir, request)]

  const tsconfig = readableTsconfig(directory)
  const located = tsconfig?.locate(request) ?? []
  // A bare `baseUrl` comes second, so that a folder of the project never hides a package.
  const candidates = matchesPaths(request, tsconfig) ? [...located, request] : [request, ...located]
  if (request.startsWith('@/')) {
    for (const root of new Set([packageRoot(directory) ?? rootDir, rootDir])) {
      candidates.push(join(root, 'src', request.slice(2)))
    }
  }
  // A stray tsconfig, as in a template or a fixture, must not hide the aliases that the bundler gives every file.
  for (const outer of new Set(foldersAround(directory, rootDir).map(readableTsconfig))) {
    if (outer !== tsconfig) candidates.push(...(outer?.locate(request) ?? []))
  }
  return [...new Set(candidates)]
}

/** The folders above `directory`, nearest first, as far as `rootDir`, which is always the last. */
function foldersAround(directory: string, rootDir: string): string[] {
  const parent = dirname(directory)
  return parent.startsWith(rootDir + sep) ? [parent, ...foldersAround(parent, rootDir)] : [rootDir]
}

function matchesPaths(request: string, tsconfig?: Tsconfig): boolean {
  return Object.keys(tsconfig?.compilerOptions.paths ?? {}).some((pattern) => {
    const [prefix = '', suffix] = pattern.split('*')
    if (suffix === undefined) return request === pattern
    return prefix !== '' && request.startsWith(prefix) && request.endsWith(suffix)
  })
}

// Jest turns whatever a resolver throws into "Cannot find module", which would hide the cause.
const readableTsconfig = memoize((directory) => {
  try {
    return tsconfigFor(directory)
  } catch (error) {
    warnOnce(`${(error as Error).message}\nIts "paths" are not applied.`)
    return undefined
  }
})

const warnOnce = memoize((message) => console.warn(message))

const packageRoot = memoize((directory): string | undefined => {
  if (existsSync(join(directory, 'package.json'))) return directory
  return dirname(directory) === directory ? undefined : packageRoot(dirname(directory))
})
