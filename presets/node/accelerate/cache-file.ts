import fs from 'node:fs'
import zlib from 'node:zlib'
import { writeAtomically } from '../write-atomically'

const CHECKSUM_BYTES = 4

// Files are read while tests run. So these are taken before a test can replace them, and no method of a buffer is called.
const { closeSync, fstatSync, openSync, readSync } = fs
const { crc32 } = zlib
const { allocUnsafeSlow, from } = Buffer

/** A view of some of a buffer's bytes. */
export const partOf = (bytes: Buffer, start: number, end = bytes.length): Buffer =>
  from(bytes.buffer, bytes.byteOffset + start, end - start)

/** What was written, or nothing if the file is missing or damaged. V8 would crash on damaged code. */
export function readCacheFile(path: string): Buffer | undefined {
  try {
    const file = readWhole(path)
    if (file.length <= CHECKSUM_BYTES) return undefined
    const checksum = (file[0]! | (file[1]! << 8) | (file[2]! << 16) | (file[3]! << 24)) >>> 0
    const content = partOf(file, CHECKSUM_BYTES)
    return checksum === crc32(content) ? content : undefined
  } catch {
    return undefined
  }
}

/** `readFileSync` calls other functions of `fs`, on which a test may have put spies. */
function readWhole(path: string): Buffer {
  const descriptor = openSync(path, 'r')
  try {
    const file = allocUnsafeSlow(fstatSync(descriptor).size)
    return partOf(file, 0, readSync(descriptor, file, 0, file.length, 0))
  } finally {
    closeSync(descriptor)
  }
}

export function writeCacheFile(path: string, content: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES)
  checksum.writeUInt32LE(crc32(content))
  writeAtomically(path, Buffer.concat([checksum, content]))
}
