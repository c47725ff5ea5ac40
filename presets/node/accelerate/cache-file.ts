import { readFileSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { writeAtomically } from '../write-atomically'

const CHECKSUM_BYTES = 4

/** What was written, or nothing if the file is missing or damaged. V8 would crash on damaged code. */
export function readCacheFile(path: string): Buffer | undefined {
  try {
    const file = readFileSync(path)
    const content = file.subarray(CHECKSUM_BYTES)
    return content.length > 0 && file.readUInt32LE() === crc32(content) ? content : undefined
  } catch {
    return undefined
  }
}

export function writeCacheFile(path: string, content: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES)
  checksum.writeUInt32LE(crc32(content))
  writeAtomically(path, Buffer.concat([checksum, content]))
}
