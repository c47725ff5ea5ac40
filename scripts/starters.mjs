// Usage: npm run test:starters -- [--keep] [name...]
import { parseArgs } from 'node:util'
import { starters } from './starters-list.mjs'
import { runStarters } from './starters-run.mjs'
import { Tally } from './tally.mjs'
import { openTemporaryFolder } from './temporary-folder.mjs'

const { values, positionals } = parseArgs({ allowPositionals: true, options: { keep: { type: 'boolean' } } })
const names = Object.keys(starters)
const unknown = positionals.find((name) => !names.includes(name))
if (unknown) throw new Error(`There is no starter "${unknown}". Choose from: ${names.join(', ')}.`)

const folder = openTemporaryFolder('starters', values)
const tally = new Tally()
runStarters(folder, tally, positionals.length > 0 ? positionals : names)
folder.close()
tally.finish()
