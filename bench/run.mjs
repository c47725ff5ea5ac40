// Usage: npm run bench -- [--files=50] [--rounds=3] [--skip-install] [comparison...]
//        npm run bench -- --scaling [--files=500] [--workers=1] [--skip-install] [set-up...]
import { mkdirSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { compare } from './compare.mjs'
import { comparisons } from './comparisons.mjs'
import { installPackages, writeApp } from './prepare-project.mjs'
import { scale } from './scale.mjs'
import { setups } from './setups.mjs'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scaling: { type: 'boolean', default: false },
    files: { type: 'string' },
    rounds: { type: 'string' },
    workers: { type: 'string' },
    'skip-install': { type: 'boolean', default: false },
  },
})

function fail(message) {
  console.error(message)
  process.exit(1)
}

function count(option, usual) {
  if (values[option] === undefined) return usual
  if (!/^[1-9]\d*$/.test(values[option])) fail(`--${option} takes a whole number from 1 up.`)
  return Number(values[option])
}

const { run, choices, files, unused } = values.scaling
  ? { run: scale, choices: setups, files: count('files', 500), unused: 'rounds' }
  : { run: compare, choices: comparisons, files: count('files', 50), unused: 'workers' }
const settings = { files, rounds: count('rounds', 3), workers: count('workers', 1) }
if (values[unused]) fail(`--${unused} has no meaning ${values.scaling ? 'with' : 'without'} --scaling.`)
for (const name of positionals.filter((name) => !Object.hasOwn(choices, name))) {
  fail(`There is no "${name}". Choose from: ${Object.keys(choices).join(', ')}.`)
}

// Outside the repository, or the app would find our own development packages, Pinia among them.
const root = join(tmpdir(), 'vitest-environment-vue-bench')
mkdirSync(root, { recursive: true })
if (!values['skip-install']) installPackages(root)
writeApp(root, files)

const table = await run(root, positionals, settings)
const machine = `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`
console.log(`\n${files} files, ${machine}\n\n${table}`)
