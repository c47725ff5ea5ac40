import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from '../__tests__/support/chromium.mjs'
import { installLocked, saveLock } from './locks.mjs'
import { findNode } from './matrix-node.mjs'
import { npm } from './programs.mjs'
import { packed } from './temporary-folder.mjs'

/** Installs the UI libraries of __tests__/gallery from their lockfile, and runs its tests under each host. */
export async function runGallery({ home, tally, locks }) {
  const root = join(home, 'gallery')
  let node
  const isReady = await tally.check('gallery: install', async () => {
    node = findNode(24, home)
    cpSync('__tests__/gallery', root, { recursive: true })
    const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    if (locks !== 'update') return installLocked('gallery', root, node, devDependencies)
    await npm(root, node, 'install', '-D', packed)
    saveLock('gallery', root)
  })
  if (!isReady) return
  await tally.run('gallery: under Vitest', 'vitest', ['--maxWorkers=1'], { root, node })
  await tally.run('gallery: under Jest', 'jest', ['--runInBand'], { root, node })
  if (!chromium)
    return tally.check('gallery: a browser is found', () =>
      Promise.reject(new Error('Install chromium, or name one in CHROMIUM.')),
    )
  await tally.run('gallery: in Chromium', 'vitest', ['--mode=chromium', '--maxWorkers=1'], {
    root,
    node,
    env: { CHROMIUM: chromium },
  })
}
