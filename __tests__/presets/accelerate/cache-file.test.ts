import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { readCacheFile, writeCacheFile } from '../../../presets/node/accelerate/cache-file'
import { createProject } from '../../support/project'

afterEach(() => {
  vi.restoreAllMocks()
  syncBuiltinESMExports()
})

function written() {
  const folder = join(createProject({}).root, 'new/folder')
  const path = join(folder, 'entry.bin')
  writeCacheFile(path, Buffer.from('compiled code'))
  return { folder, path }
}

test('reads back what was written, and leaves no draft', () => {
  const { folder, path } = written()

  expect(readCacheFile(path)?.toString()).toBe('compiled code')
  expect(fs.readdirSync(folder)).toEqual(['entry.bin'])
})

test.each<[string, (file: Buffer) => Buffer]>([
  ['has one wrong byte', (file) => file.fill(0, 8, 9)],
  ['is cut short', (file) => file.subarray(0, -1)],
  ['is empty', () => Buffer.alloc(0)],
  ['is four zeros, the checksum of nothing', () => Buffer.alloc(4)],
])('a file that %s reads as missing', (_, damage) => {
  const { path } = written()
  fs.writeFileSync(path, damage(fs.readFileSync(path)))

  expect(readCacheFile(path)).toBeUndefined()
})

test('a write that stops halfway leaves the old file whole', () => {
  const { folder, path } = written()
  const { writeFileSync } = fs
  vi.spyOn(fs, 'writeFileSync').mockImplementation((target) => {
    writeFileSync(target, 'half')
    throw new Error('ENOSPC')
  })
  syncBuiltinESMExports()

  expect(() => writeCacheFile(path, Buffer.from('newer code'))).toThrow('ENOSPC')

  expect(readCacheFile(path)?.toString()).toBe('compiled code')
  expect(fs.readdirSync(folder)).toEqual(['entry.bin'])
})
