// The one file that touches Jest's private `DependencyResolver`.
//
// Jest asks for a file's dependencies only when that file changes, and does not say which project asks. A glob's
// files come and go by themselves, and its aliases belong to a project. So the glob itself is stored as a
// dependency, which resolves to nothing, and is expanded here whenever Jest looks for related tests.
import { createRequire } from 'node:module'
import { normalize } from 'node:path'
import { listFiles } from '../cache/inputs'
import type { FoundGlob } from './find-globs'

interface DependencyResolver {
  _hasteFS?: { getDependencies?(file: string): string[] | null }
  _resolver?: {
    _options?: {
      rootDir?: string
      moduleNameMapper?: { regex: RegExp; moduleName: string | string[] }[] | null
    }
  }
  resolve(file: string, options?: unknown): string[]
}

const PREFIX = 'import.meta.glob:'

export function asDependency(glob: FoundGlob): string {
  // Encoded, so that none of the user's mappers takes it for a path.
  return PREFIX + Buffer.from(JSON.stringify(glob)).toString('hex')
}

/** Does nothing outside Jest's main process. */
export function expandGlobDependencies(): void {
  const { cache } = createRequire(import.meta.filename)
  const core = Object.keys(cache).find((path) => /[\\/]@jest[\\/]core[\\/]build[\\/]/.test(path))
  if (!core) return
  const prototype: DependencyResolver =
    createRequire(core)('jest-resolve-dependencies').DependencyResolver.prototype
  const { resolve } = prototype
  prototype.resolve = function (file, options) {
    return [...resolve.call(this, file, options), ...globbedBy(file, this)]
  }
}

function globbedBy(file: string, jest: DependencyResolver): string[] {
  const { rootDir, moduleNameMapper } = jest._resolver?._options ?? {}
  if (!rootDir || !jest._hasteFS?.getDependencies) {
    throw new Error(
      'vitest-environment-vue cannot follow import.meta.glob to related tests under this version of Jest.\n' +
        'Set `dependencyExtractor: null` in the Jest config to go without.',
    )
  }
  const globs = (jest._hasteFS.getDependencies(file) ?? []).filter((request) => request.startsWith(PREFIX))
  return globs.flatMap((request) => {
    const { locateGlob } = require('../project/locate-glob') as typeof import('../project/locate-glob')
    const [patterns, scope]: FoundGlob = JSON.parse(
      Buffer.from(request.slice(PREFIX.length), 'hex').toString(),
    )
    const mappers = (moduleNameMapper ?? []).map(({ regex, moduleName }): [string, string | string[]] => [
      regex.source,
      moduleName,
    ])
    try {
      return listFiles(locateGlob(patterns, scope, file, { rootDir, moduleNameMapper: mappers })).map(
        normalize,
      )
    } catch {
      // A pattern that leads nowhere. The transform reports it, with its line.
      return []
    }
  })
}
