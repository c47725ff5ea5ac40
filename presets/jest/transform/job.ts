import type { Input } from './cache/inputs'
import type { TransformOptions } from './options'

/** The part of Jest's project configuration that the transform reads. */
export interface ProjectConfig {
  rootDir: string
  cacheDirectory: string
  moduleNameMapper: [pattern: string, target: string | string[]][]
}

/** One file to compile. */
export interface Job {
  filename: string
  source: string
  config: ProjectConfig
  options: TransformOptions
  /** Jest will run the output as an ES module. */
  esm: boolean
  /** Jest will add coverage counters to the output. */
  instrument: boolean
  /** Whatever else is read to compile the file gets added here, for the cache to watch. */
  inputs: Input[]
}
