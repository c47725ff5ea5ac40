// Usage: npm run test:matrix -- [--locked | --update-locks] [--keep] [name...]
// A name is a set, a starter, `gallery` for the UI libraries, `admin` for that example, or `repository` for the repository's own suites in every variant. With none, all run.
// `--locked` is what CI runs: the projects that have a lockfile, on their first Node, with fewer suites.
// `--update-locks` does the same from the newest packages, and keeps their lockfiles.
import './install.mjs'
import { parseArgs } from 'node:util'
import { chromium } from '../__tests__/support/chromium.mjs'
import { runAdmin } from './admin-run.mjs'
import { runGallery } from './gallery-run.mjs'
import { lockedNames } from './locks.mjs'
import { runSet } from './matrix-run.mjs'
import { sets } from './matrix-sets.mjs'
import { sideBySide } from './programs.mjs'
import { starters } from './starters-list.mjs'
import { runStarter } from './starters-run.mjs'
import { suites } from './suites.mjs'
import { Tally } from './tally.mjs'
import { openTemporaryFolder } from './temporary-folder.mjs'

const flag = { type: 'boolean' }
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { locked: flag, 'update-locks': flag, keep: flag },
})
const locks = values.locked ? 'use' : values['update-locks'] ? 'update' : undefined
// The gallery has a lockfile too, and takes too long for CI.
const withLocks = values.locked ? lockedNames : ['gallery', ...lockedNames]
const known = locks
  ? withLocks
  : [...Object.keys(sets), 'repository', 'gallery', 'admin', ...Object.keys(starters)]
const unknown = positionals.find((name) => !known.includes(name))
if (unknown) throw new Error(`There is no "${unknown}". Choose from: ${known.join(', ')}.`)

const { home, close } = await openTemporaryFolder(values)
const tally = new Tally()

function jobsFor(name) {
  if (name === 'gallery') return () => runGallery({ home, tally, locks })
  if (name === 'admin') return () => runAdmin({ home, tally, locks })
  if (name !== 'repository') return () => (name in sets ? runSet : runStarter)(name, { home, tally, locks })
  const noBrowser = () => Promise.reject(new Error('Install chromium, or name one in CHROMIUM.'))
  const jobs = [...suites.full, ...(chromium ? suites.browser : [])].map((suite) => () => tally.run(...suite))
  return chromium ? jobs : [...jobs, () => tally.check('A browser is found', noBrowser)]
}

await sideBySide((positionals.length > 0 ? positionals : known).flatMap(jobsFor))
close()
tally.finish()
