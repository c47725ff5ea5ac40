import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { cachedDataVersionTag } from 'node:v8'
import { name, version } from '../../../package.json'

/** The folder for this combination of versions, or nothing for a project that has no `node_modules`. */
export function cacheFolder(projectRoot: string, contents: string): string | undefined {
  const modules = nearestNodeModules(projectRoot)
  // V8's tag also covers its flags and the processor's features, which compiled code depends on.
  const key = `${version}-${contents}-node-${process.versions.node}-${cachedDataVersionTag()}`
  return modules && join(modules, '.cache', name, key)
}

function nearestNodeModules(folder: string): string | undefined {
  const candidate = join(folder, 'node_modules')
  if (existsSync(candidate)) return candidate
  return dirname(folder) === folder ? undefined : nearestNodeModules(dirname(folder))
}
