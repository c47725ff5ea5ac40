import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { createFilesMatcher, createPathsMatcher, parseTsconfig } from 'get-tsconfig'
import type { TsConfigJson } from 'get-tsconfig'
import { isDependency } from '../file-kinds'
import { memoize } from '../memoize'
import { readText } from './read-text'

export interface Tsconfig {
  compilerOptions: TsConfigJson.CompilerOptions
  references: string[]
  includes(file: string): boolean
  /** Where `paths` or else `baseUrl` send a request. */
  locate(request: string): string[]
}

/** The tsconfig or jsconfig that governs a directory. Installed packages have none, as under Vite. */
export const tsconfigFor = memoize((directory): Tsconfig | undefined => {
  const nearest = isDependency(directory) ? undefined : findNearest(directory)
  if (!nearest) return undefined
  const family = [...withReferences(nearest, new Set())]
  // Jest tells a resolver the importing directory but not the file, so a likely file stands in for it.
  const owners = family.filter((config) => config.includes(join(directory, 'index.ts')))
  // create-vue's root config only lists references, and none of them need include the tests.
  const hasPaths = (config: Tsconfig) => config.compilerOptions.paths
  return owners.find(hasPaths) ?? owners[0] ?? family.find(hasPaths) ?? family[0]
})

const findNearest = memoize((directory): string | undefined => {
  const found = ['tsconfig.json', 'jsconfig.json'].map((name) => join(directory, name)).find(existsSync)
  return found ?? (dirname(directory) === directory ? undefined : findNearest(dirname(directory)))
})

function* withReferences(path: string, seen: Set<string>): Generator<Tsconfig> {
  if (seen.has(path) || !existsSync(path)) return
  seen.add(path)
  const config = load(path)
  yield config
  for (const reference of config.references) yield* withReferences(reference, seen)
}

const load = memoize((path): Tsconfig => {
  // The parser forgives everything, and would take UTF-16 for an empty config.
  readText(path)
  try {
    const config = parseTsconfig(path)
    const matchFile = createFilesMatcher({ path, config })
    return {
      compilerOptions: config.compilerOptions ?? {},
      references: (config.references ?? [])
        .map((reference) => resolve(dirname(path), reference.path))
        .map((target) => (target.endsWith('.json') ? target : join(target, 'tsconfig.json'))),
      includes: (file) => matchFile(file) !== undefined,
      locate: createPathsMatcher({ path, config }) ?? (() => []),
    }
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${(error as Error).message}`, { cause: error })
  }
})
