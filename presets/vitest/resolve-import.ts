import { join } from 'node:path'
import { findPackage } from '../node/find-package'

const conditions = ['node', 'import', 'development', 'default']

function pick(target: unknown): string | undefined {
  if (typeof target === 'string') return target
  if (typeof target !== 'object' || target === null) return undefined
  if ('.' in target) return pick(target['.'])
  return Object.entries(target)
    .map(([condition, inner]) => (conditions.includes(condition) ? pick(inner) : undefined))
    .find(Boolean)
}

/** The file that `import name` loads under Vitest. Node resolves by `import` conditions only asynchronously. */
export function resolveImport(name: string, importer: string): string {
  const found = findPackage(name, importer)
  return found ? join(found.directory, pick(found.exports) ?? found.main ?? 'index.js') : name
}
