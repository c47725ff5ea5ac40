import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Job } from '../job'
import { memoize } from '../memoize'

// Past Node's own cache, which in a watch run would keep the module as it was before an edit.
const load = memoize((path) => {
  const require = createRequire(path)
  delete require.cache[path]
  return require(path)
})

/** Loads a module that an option names, and notes that the output depends on it. */
export function loadUserModule<Exports>(request: string, option: string, job: Job): Exports {
  const { rootDir } = job.config
  const require = createRequire(join(rootDir, 'package.json'))
  let path: string
  try {
    path = require.resolve(request.replace('<rootDir>', () => rootDir))
  } catch {
    throw new Error(`createJestPreset: cannot find "${request}", named by "${option}", from ${rootDir}.`)
  }
  job.inputs.push(path)
  const loaded = load(path)
  return loaded.default ?? loaded
}
