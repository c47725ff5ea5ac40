import { readFileSync } from 'node:fs'
import { digest } from '../digest'

/** A file's path, or the patterns of an `import.meta.glob`. */
export type Input = string | Glob

export interface Glob {
  cwd: string
  patterns: string[]
  ignore: string[]
  dot: boolean
}

export function listFiles({ patterns, ...options }: Glob): string[] {
  const { globSync } = require('tinyglobby') as typeof import('tinyglobby')
  return globSync(patterns, { ...options, absolute: true, expandDirectories: false }).toSorted()
}

/** Changes whenever one of the inputs does. */
export function fingerprint(inputs: Input[]): string {
  return digest(
    ...inputs.map((input) => (typeof input === 'string' ? read(input) : listFiles(input).join('\n'))),
  )
}

function read(file: string): Buffer | string {
  try {
    return readFileSync(file)
  } catch {
    return '\0missing'
  }
}
