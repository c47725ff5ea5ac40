import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import { writeAtomically } from '../node/write-atomically'

const withSlashes = (path: string): string => path.replaceAll('\\', '/')

// Named `.ts` so that Vitest runs it for every file; a `.js` file under node_modules runs once per worker.
export const shippedSetupFile = withSlashes(
  join(import.meta.dirname, '../../presets/vitest/setup-file/index.ts'),
)
const located = new Map<string, string>()

/**
 * Vite loads a file from outside the project only if a file within imports it. So where this package is linked, or
 * installed further up, the project gets a copy of the setup file, and that imports the rest.
 */
export function locateSetupFile(root: string): string {
  if (!located.has(root)) {
    located.set(root, (isWithin(root, shippedSetupFile) ? undefined : copyInto(root)) ?? shippedSetupFile)
  }
  return located.get(root)!
}

function copyInto(root: string): string | undefined {
  const text = readFileSync(shippedSetupFile, 'utf8').replace(/'(\.\.\/[^']*)'/g, (_, path) =>
    JSON.stringify(withSlashes(join(dirname(shippedSetupFile), path))),
  )
  try {
    const copy = join(folderForCopy(root), 'setup.ts')
    writeIfChanged(copy, text)
    return withSlashes(copy)
  } catch {
    // A read-only project. Within a workspace, or with our plugin, Vite loads the original.
    return undefined
  }
}

/** The usual cache folder, unless a symlink leads it out of the project, as in Stryker's sandbox. */
function folderForCopy(root: string): string {
  const cache = join(root, 'node_modules/.cache/vitest-environment-vue')
  if (isWithin(root, cache)) return cache
  const own = join(root, '.vitest-environment-vue')
  writeIfChanged(join(own, '.gitignore'), '*\n')
  // Linters, type checkers, watchers and coverage all skip a folder of this name.
  return join(own, 'node_modules')
}

/** Compares real paths, as Vite does. */
function isWithin(folder: string, path: string): boolean {
  const way = relative(followLinks(folder), followLinks(path))
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** The real path of as much of `path` as exists. */
function followLinks(path: string): string {
  if (existsSync(path)) return realpathSync(path)
  return dirname(path) === path ? path : followLinks(dirname(path))
}

function writeIfChanged(path: string, text: string): void {
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeAtomically(path, text)
}
