// Usage: node scripts/test.mjs [quick | slow | browser]
import './install.mjs'
import { chromium } from '../__tests__/support/chromium.mjs'
import { exec, sideBySide } from './programs.mjs'
import { suites } from './suites.mjs'
import { Tally } from './tally.mjs'

const [kind = 'usual'] = process.argv.slice(2)
if (!Object.hasOwn(suites, kind))
  throw new Error(`There are no suites "${kind}". To run one file, see CONTRIBUTING.md.`)
if (kind === 'browser' && !chromium)
  throw new Error('No browser was found. Install chromium, or name one in CHROMIUM.')

await exec('.', process.execPath, 'scripts/build.mjs', ...(kind === 'quick' ? ['--no-types'] : []))

console.log(`Running:\n${suites[kind].map(([title]) => `  ${title}\n`).join('')}`)
const tally = new Tally()
await sideBySide(suites[kind].map((suite) => () => tally.run(...suite)))
tally.finish()
