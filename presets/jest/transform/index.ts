import { cacheKey, rememberInputs } from './cache/cache-key'
import { claimDependencies } from './jest-script-transformer'
import type { Job, ProjectConfig } from './job'
import type { TransformOptions } from './options'

interface JestOptions {
  config: ProjectConfig
  instrument: boolean
  supportsStaticESM?: boolean
}

async function createTransformer(options: TransformOptions = {}) {
  const toJob = (source: string, filename: string, jest: JestOptions): Job => ({
    filename,
    source,
    options,
    config: jest.config,
    esm: jest.supportsStaticESM === true,
    instrument: jest.instrument,
    inputs: [],
  })

  const transformer = {
    getCacheKey: (source: string, filename: string, jest: JestOptions) =>
      cacheKey(toJob(source, filename, jest)),

    process(source: string, filename: string, jest: JestOptions) {
      // Loaded on the first miss, so that a run with a warm cache loads no compiler.
      const { compileFile } = require('./compile-file') as typeof import('./compile-file')
      const job = toJob(source, filename, jest)
      const output = compileFile(job)
      rememberInputs(job)
      return output
    },
  }
  if (options.compileDependencies !== false) await claimDependencies(transformer)
  return transformer
}

export default { createTransformer }
