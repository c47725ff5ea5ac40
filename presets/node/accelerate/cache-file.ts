import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { writeAtomically } from '../write-atomically'

const CHECKSUM_BYTES = 4

/** What was written, or nothing if the file is missing or damaged. V8 would crash on damaged code. */
export function readCacheFile(path: string): Buffer | undefined {
  try {
    const file = readWhole(path)
    const content = file.subarray(CHECKSUM_BYTES)
    return content.length > 0 && file.readUInt32LE() === crc32(content) ? content : undefined
  } catch {
    return undefined
  }
}

/** `readFileSync` calls other functions of `fs`, on which a test may have put spies. */
function readWhole(path: string): Buffer {
  const descriptor = openSync(path, 'r')
  try {
    const file = Buffer.allocUnsafeSlow(fstatSync(descriptor).size)
    return file.subarray(0, readSync(descriptor, file, 0, file.length, 0))
  } finally {
    closeSync(descriptor)
  }
}

export function writeCacheFile(path: string, content: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES)
  checksum.writeUInt32LE(crc32(content))
  writeAtomically(path, Buffer.concat([checksum, content]))
}
