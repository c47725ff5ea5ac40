// Usage: npm run bench -- [--files=50] [--rounds=3] [--skip-install] [comparison...]
import { mkdirSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { comparisons } from './comparisons.mjs'
import { mountCount, testsPerFile } from './generate-app.mjs'
import { measure } from './measure.mjs'
import { installPackages, writeApp } from './prepare-project.mjs'
import { formatTable } from './table.mjs'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    files: { type: 'string', default: '50' },
    rounds: { type: 'string', default: '3' },
    'skip-install': { type: 'boolean', default: false },
  },
})

function fail(message) {
  console.error(message)
  process.exit(1)
}

function count(option) {
  if (!/^[1-9]\d*$/.test(values[option])) fail(`--${option} takes a whole number from 1 up.`)
  return Number(values[option])
}

const [files, rounds] = [count('files'), count('rounds')]
const names = positionals.length > 0 ? positionals : Object.keys(comparisons)
for (const name of names.filter((name) => !Object.hasOwn(comparisons, name))) {
  fail(`There is no comparison "${name}". Choose from: ${Object.keys(comparisons).join(', ')}.`)
}

// Outside the repository, or the app would find our own development packages, Pinia among them.
const root = join(tmpdir(), 'vitest-environment-vue-bench')
mkdirSync(root, { recursive: true })
if (!values['skip-install']) installPackages(root)
writeApp(root, files)

const label = ({ setup, suite, cold }) => `${setup} ${suite}${cold ? ' cold' : ''}`
const sides = new Map(names.flatMap((name) => comparisons[name]).map((side) => [label(side), side]))
const results = new Map([...sides.keys()].map((key) => [key, []]))
const testCount = ({ suite }) => (suite.startsWith('mounts') ? mountCount : files * testsPerFile)

// Jest caches each file's transform. Vitest keeps nothing about the app, so one file fills our code cache.
for (const side of [...sides.values()].filter(({ cold }) => !cold)) {
  if (side.setup.startsWith('jest')) await measure(root, side, testCount(side))
  else if (side.suite === 'components') await measure(root, { ...side, file: 'aisle-1.' }, testsPerFile)
}

for (let round = 1; round <= rounds; round++) {
  // The order is reversed every other round, so that a machine that drifts favours neither side.
  for (const [key, side] of round % 2 ? sides : [...sides].toReversed()) {
    const result = await measure(root, side, testCount(side))
    results.get(key).push(result)
    console.error(`round ${round}: ${key}, ${result.seconds.toFixed(1)} s, ${result.megabytes.toFixed(0)} MB`)
  }
}

console.log(
  `\n${files} files, ${rounds} rounds, Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}\n`,
)
console.log(
  formatTable(names.map((name) => [name, ...comparisons[name].map((side) => results.get(label(side)))])),
)
