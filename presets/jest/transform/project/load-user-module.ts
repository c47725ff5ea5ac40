import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Job } from '../job'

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
  const loaded = require(path)
  return loaded.default ?? loaded
}
