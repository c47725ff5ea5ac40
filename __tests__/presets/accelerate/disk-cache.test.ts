import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname } from 'node:path'
import { describe, expect, test } from 'vitest'
import { fullTest } from '../../support/full'
import { version } from '../../../package.json'
import { createCachedProject } from './cached-project'

const jsdomVersion = createRequire(import.meta.url)('jsdom/package.json').version

// From Node 22 on, Node keeps a cache of its own in a folder beside ours, and writes it without the `fs` module.
const ours = (files) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !path.includes('-modules-node-')))

// Permissions mean nothing to root, so the disk's answer is supplied.
const readOnlyDisk = `
const fs = require('node:fs')
for (const name of ['mkdirSync', 'writeFileSync', 'renameSync', 'rmSync']) {
  const original = fs[name]
  fs[name] = (path, ...rest) => {
    if (!/node_modules.\\.cache.*-jsdom-/.test(path)) return original(path, ...rest)
    throw Object.assign(new Error('read-only file system'), { code: 'EROFS' })
  }
}
require('node:module').syncBuiltinESMExports()`

describe.concurrent.each(['jest', 'vitest'])('under %s', (runner) => {
  test('workers that race leave a whole cache, which is used, and mended when corrupt', async () => {
    const { pass, cacheFiles } = createCachedProject()

    expect(await pass(runner, ['--maxWorkers=2', 'a.test', 'b.test'])).toHaveLength(6)
    const raced = ours(cacheFiles())
    const paths = Object.keys(raced)
    expect(paths.filter((path) => !path.endsWith('.bin'))).toEqual([])
    expect(basename(dirname(paths[0]!))).toContain(
      `${version}-${runner}-jsdom-${jsdomVersion}-node-${process.versions.node}`,
    )

    const corrupt = paths.find((path) => basename(path).startsWith('jsdom-'))!
    const bytes = readFileSync(corrupt)
    writeFileSync(corrupt, bytes.fill(0xff, bytes.length >> 1))
    const before = cacheFiles()
    expect(await pass(runner, ['a.test'])).toHaveLength(3)

    const rewritten = Object.entries(ours(cacheFiles())).filter(([path, time]) => time !== before[path])
    expect(rewritten.map(([path]) => path)).toEqual([corrupt])
  })

  test('the tests run when the cache is read-only', async () => {
    const { pass, cacheFiles } = createCachedProject({ 'read-only.cjs': readOnlyDisk })

    expect(await pass(runner, ['a.test'], { NODE_OPTIONS: '--require ./read-only.cjs' })).toHaveLength(3)
    expect(ours(cacheFiles())).toEqual({})
  })

  fullTest('shards split the files between them', async () => {
    const { pass } = createCachedProject()

    const titles = [...(await pass(runner, ['--shard=1/2'])), ...(await pass(runner, ['--shard=2/2']))]

    expect(
      titles
        .map((title) => title[0])
        .toSorted()
        .join(''),
    ).toBe('aaabbbccc')
  })
})

fullTest.concurrent('Jest’s --no-cache covers ours', async () => {
  const { pass, cacheFiles } = createCachedProject()

  expect(await pass('jest', ['--no-cache', 'a.test'])).toHaveLength(3)
  expect(cacheFiles()).toEqual({})
})
