import crypto from 'node:crypto'
import fs from 'node:fs'
import { join } from 'node:path'

/** Gives what `parse` gives for this source, which must be plain data that depends on nothing else. */
export type ParseCache = <T>(kind: string, source: string, parse: (source: string) => T) => T

// Taken before a test can replace them.
const { hash } = crypto
const { writeSync } = fs
const { parse: fromJson, stringify: toJson } = JSON

const HASH_LENGTH = 40
const MOST_BYTES = 32 * 2 ** 20

/**
 * Parsing the packages is a third of a process's first file, so the results are kept on disk. All processes append
 * to one file, a line for each source. A line that is cut short does not parse, and is passed over.
 */
export function openParseCache(folder: string): ParseCache {
  const lines = new Map<string, string>()
  let descriptor: number | undefined
  try {
    const build = hash('sha1', fs.readFileSync(import.meta.filename)).slice(0, 12)
    const file = join(folder, `parsed-${build}.txt`)
    fs.mkdirSync(folder, { recursive: true })
    for (const name of fs.readdirSync(folder)) {
      const path = join(folder, name)
      if (path !== file || fs.statSync(path).size > MOST_BYTES) fs.rmSync(path, { force: true })
    }
    descriptor = fs.openSync(file, 'a')
    for (const line of fs.readFileSync(file, 'utf8').split('\n')) lines.set(line.slice(0, HASH_LENGTH), line)
  } catch {
    // A read-only project does without.
  }

  return (kind, source, parse) => {
    const key = hash('sha1', kind + source)
    try {
      if (lines.has(key)) return fromJson(lines.get(key)!.slice(HASH_LENGTH))
    } catch {
      // Parsed again below.
    }
    const result = parse(source)
    try {
      if (descriptor !== undefined) writeSync(descriptor, `\n${key}${toJson(result)}`)
    } catch {
      // The disk is full.
    }
    return result
  }
}
