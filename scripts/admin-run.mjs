import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { installLocked, saveLock } from './locks.mjs'
import { findNode } from './matrix-node.mjs'
import { npm } from './programs.mjs'

const slowChecks = {
  'type check': ['typecheck'],
  build: ['build'],
  'each seeded bug fails a test, and is named': ['test:bugs'],
  'no assertion looks for a seeded bug': ['test:bugs', '--', '--without-strict'],
}

/** Installs a copy of examples/admin from its lockfile, and runs its tests. The full matrix runs its other checks too. */
export async function runAdmin({ home, tally, locks }) {
  const root = join(home, 'admin')
  let node
  const isReady = await tally.check('admin: install', async () => {
    node = findNode(24, home)
    cpSync('examples/admin', root, { recursive: true, filter: (path) => !path.includes('node_modules') })
    const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    if (locks !== 'update') return installLocked('admin', root, node, { ...dependencies, ...devDependencies })
    rmSync(join(root, 'package-lock.json'))
    await npm(root, node, 'install')
    saveLock('admin', root)
  })
  if (!isReady) return
  await tally.run('admin: tests', 'vitest', ['--maxWorkers=1'], { root, node })
  for (const [title, args] of locks ? [] : Object.entries(slowChecks))
    await tally.check(`admin: ${title}`, () => npm(root, node, 'run', ...args))
}
