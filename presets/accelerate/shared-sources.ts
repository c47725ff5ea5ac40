import { readFileSync } from 'node:fs'
import { fileStamp } from './file-stamp'

const sources = new Map<string, { stamp: string; text: string }>()

/** Backs one test file's map of sources with the worker's, so that a package's file is read once. */
export function shareSources(own: Map<string, string>): void {
  const get = own.get.bind(own)
  own.get = (filename) => get(filename) ?? (filename.includes('node_modules') ? read(filename) : undefined)
}

function read(filename: string): string | undefined {
  const stamp = fileStamp(filename)
  const known = sources.get(filename)
  if (known?.stamp === stamp) return known.text
  try {
    const text = readFileSync(filename, 'utf8')
    sources.set(filename, { stamp, text })
    return text
  } catch {
    return undefined
  }
}
