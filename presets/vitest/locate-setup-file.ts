import { existsSync, readFileSync } from 'node:fs'
import { dirname, isAbsolute, join, relative } from 'node:path'
import { writeAtomically } from '../node/write-atomically'

const withSlashes = (path: string): string => path.replaceAll('\\', '/')

// Named `.ts` so that Vitest runs it for every file; a `.js` file under node_modules runs once per worker.
export const shippedSetupFile = withSlashes(
  join(import.meta.dirname, '../../presets/vitest/setup-file/index.ts'),
)
const located = new Map<string, string>()

/**
 * Vite loads a file from outside the project only if a file within imports it. So where this package is linked, or
 * installed further up, the project's cache folder gets a copy of the setup file, and that imports the rest.
 */
export function locateSetupFile(root: string): string {
  const path = relative(root, shippedSetupFile)
  if (!path.startsWith('..') && !isAbsolute(path)) return shippedSetupFile
  if (!located.has(root)) located.set(root, copyInto(root) ?? shippedSetupFile)
  return located.get(root)!
}

function copyInto(root: string): string | undefined {
  const copy = join(root, 'node_modules/.cache/vitest-environment-vue/setup.ts')
  const text = readFileSync(shippedSetupFile, 'utf8').replace(/'(\.\.\/[^']*)'/g, (_, path) =>
    JSON.stringify(withSlashes(join(dirname(shippedSetupFile), path))),
  )
  try {
    if (!existsSync(copy) || readFileSync(copy, 'utf8') !== text) writeAtomically(copy, text)
    return withSlashes(copy)
  } catch {
    // A read-only project. Within a workspace, Vite loads the original.
    return undefined
  }
}
