import crypto from 'node:crypto'
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs'
import { join, sep } from 'node:path'
import { version } from '../../../package.json'
import { partOf, readCacheFile, writeCacheFile } from './cache-file'

const MOST_BYTES = 256 * 2 ** 20

// Slots are made and read among a test's stubs, so that code calls nothing which a test can replace.
const { hash } = crypto

/** The place of one result on disk. */
export interface Slot {
  /** Gives nothing unless it was written whole, for the same inputs. */
  read(): Buffer | undefined
  write(result: Buffer): void
}

export function hashOf(parts: string[], start = ''): string {
  let result = start
  for (let at = 0; at < parts.length; at++) result = hash('sha1', result + hash('sha1', parts[at]!))
  return result
}

/** `inputs` is all that the result depends on. A name has one file, so an edit replaces the result that it outdates. */
export function slotIn(folder: string, name: string, inputs: string[]): Slot {
  const file = folder + sep + hash('sha1', name)
  const key = hashOf(inputs, version + name)
  return {
    read() {
      const content = readCacheFile(file)
      if (!content || content.length < key.length) return undefined
      const hasKey = hash('sha1', partOf(content, 0, key.length)) === hash('sha1', key)
      return hasKey ? partOf(content, key.length) : undefined
    },
    write(result) {
      try {
        if (result.length < MOST_BYTES / 2) writeCacheFile(file, Buffer.concat([Buffer.from(key), result]))
      } catch {
        // A read-only or full disk costs the next run time, and nothing else.
      }
    },
  }
}

/** Deletes the oldest files of a folder that has grown too large. */
export function trimSlots(folder: string): void {
  try {
    const files = (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
      const stats = statSync(join(folder, name), { throwIfNoEntry: false })
      return stats ? { name, size: stats.size, written: stats.mtimeMs } : []
    })
    let bytes = 0
    for (const { name, size } of files.sort((a, b) => b.written - a.written)) {
      if ((bytes += size) > MOST_BYTES) rmSync(join(folder, name), { force: true })
    }
  } catch {
    // It is read-only, or another run is at work in it.
  }
}
