import fs from 'node:fs'
import Module from 'node:module'
import { basename, delimiter, dirname, join } from 'node:path'

// Taken now, since a test may have put spies on them by the time that a package is looked for.
const { existsSync, readFileSync } = fs
const { parse } = JSON

export interface Package {
  directory: string
  version: string
  main?: string
  exports?: unknown
  dependencies?: object
  peerDependencies?: object
}

/** What Yarn adds to `node:module` under Plug'n'Play. */
interface PlugAndPlay {
  findPnpApi?(file: string): { resolveToUnqualified(name: string, file: string): string | null } | null
}

/** The package that `file` would import by this name. Loads no module, so no mock can come between. */
export function findPackage(name: string, file: string): Package | undefined {
  const directory = locate(name, file)
  return directory
    ? { ...parse(readFileSync(join(directory, 'package.json'), 'utf8')), directory }
    : undefined
}

// `require.resolve` alone would miss a package whose `exports` hide its manifest or serve only `import`.
function locate(name: string, file: string): string | undefined {
  try {
    const yarn = (Module as PlugAndPlay).findPnpApi?.(file)
    if (yarn) return yarn.resolveToUnqualified(name, file) ?? undefined
    return inNodeModules(name, dirname(file)) ?? byHostResolver(name, file)
  } catch {
    // Each resolver's way to say that there is none.
    return undefined
  }
}

function inNodeModules(name: string, folder: string): string | undefined {
  const directory = join(folder, 'node_modules', name)
  if (hasManifest(directory)) return directory
  return folder === dirname(folder) ? undefined : inNodeModules(name, dirname(folder))
}

/** Follows Jest's `modulePaths`, `moduleDirectories` and `resolver`, and Node's resolve hooks. */
function byHostResolver(name: string, file: string): string | undefined {
  // pnpm lists every package of the workspace in NODE_PATH, also those that this project does not have.
  const searched = process.env.NODE_PATH?.split(delimiter) ?? []
  if (searched.some((folder) => hasManifest(join(folder, name)))) return undefined
  const manifest = Module.createRequire(file).resolve(`${name}/package.json`)
  return basename(manifest) === 'package.json' ? dirname(manifest) : undefined
}

function hasManifest(directory: string): boolean {
  return existsSync(join(directory, 'package.json'))
}
