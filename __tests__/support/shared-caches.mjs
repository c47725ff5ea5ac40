// One folder for Jest's caches, for all the projects of a run. It is new each time, so nothing in it comes from an older build.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export default function setUp({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'caches-'))
  provide('caches', folder)
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 })
}
