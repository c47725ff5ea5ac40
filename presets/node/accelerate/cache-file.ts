import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { threadId } from 'node:worker_threads'
import { crc32 } from 'node:zlib'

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

/** Replaces the file in one step, so that another worker never reads half of it. */
export function writeCacheFile(path: string, content: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES)
  checksum.writeUInt32LE(crc32(content))
  const draft = `${path}.${process.pid}-${threadId}.tmp`
  mkdirSync(dirname(path), { recursive: true })
  try {
    writeFileSync(draft, Buffer.concat([checksum, content]))
    renameSync(draft, path)
  } finally {
    rmSync(draft, { force: true })
  }
}
