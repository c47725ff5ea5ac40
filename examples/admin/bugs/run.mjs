// Usage: node bugs/run.mjs [--without-strict] [name...]
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { normalizePath } from 'vite'
import { createVitest } from 'vitest/node'
import { bugs } from './list.mjs'

const pathOf = (file) => normalizePath(fileURLToPath(new URL(`../${file}`, import.meta.url)))
const indent = (text) => text.replace(/^/gm, '     ')
const describeError = (error) => `${error.message}\nat ${error.stacks?.[0]?.file ?? 'an unknown place'}`

const { values, positionals: names } = parseArgs({
  options: { 'without-strict': { type: 'boolean' } },
  allowPositionals: true,
})
const strict = !values['without-strict']

const unknownNames = names.filter((name) => !bugs.some((bug) => bug.name === name))
if (unknownNames.length > 0) {
  console.error(`bugs/list.mjs has no bug named ${unknownNames.join(' or ')}.`)
  process.exit(1)
}

// Vite gets the changed source from this map, so no file on disk is ever changed.
const changedSources = new Map()
const seedBugs = { name: 'seed-bugs', enforce: 'pre', load: (id) => changedSources.get(id) }

// The `vitest` command sets this variable, but `createVitest` does not.
process.env.NODE_ENV = 'test'

// One Vitest serves all the bugs, so that Element Plus is compiled only once.
const vitest = await createVitest(
  {
    root: pathOf(''),
    watch: false,
    maxWorkers: 1,
    reporters: [{}],
    // This cache goes by a file's text on disk, so it would return the module without the bug.
    fsModuleCache: false,
    ...(!strict && { environmentOptions: { vue: { strict: false } } }),
  },
  { plugins: [seedBugs] },
)
await vitest.standalone()

/** Runs the bug's test file with the bug in place, and returns the messages of each test that failed. */
async function runTestsWith({ file, find, replace, test }) {
  const path = pathOf(file)
  const parts = readFileSync(path, 'utf8').replaceAll('\r\n', '\n').split(find)
  if (parts.length !== 2) {
    throw new Error(`\`find\` must occur once in ${file}, but occurs ${parts.length - 1} times:\n${find}`)
  }

  changedSources.set(path, parts.join(replace))
  vitest.invalidateFile(path)
  try {
    const specification = vitest.getRootProject().createSpecification(pathOf(test))
    await vitest.runTestSpecifications([specification])
    const { testModule } = specification
    const messagesOf = (errors) => errors.map(describeError).join('\n')
    const tests = [...testModule.children.allTests()]
    if (tests.length === 0 || tests.some((test) => !['passed', 'failed'].includes(test.result().state))) {
      throw new Error(`Not all tests of ${test} ran.\n${messagesOf(testModule.errors())}`)
    }
    return tests
      .filter((test) => !test.ok())
      .map((test) => `${test.name}\n${messagesOf(test.result().errors)}`)
  } finally {
    changedSources.delete(path)
    vitest.invalidateFile(path)
  }
}

async function check(bug) {
  const failures = await runTestsWith(bug)
  if (!strict) {
    if (failures.length > 0) throw new Error(`A test failed without strict: ${failures[0]}`)
    return
  }
  if (failures.length === 0) throw new Error(`No test of ${bug.test} failed.`)

  const has = (failure, text) => (typeof text === 'string' ? failure.includes(text) : text.test(failure))
  if (!failures.some((failure) => bug.report.every((text) => has(failure, text)))) {
    const missing = bug.report.filter((text) => !has(failures[0], text))
    throw new Error(`The failure lacks ${missing.join(' and ')}: ${failures[0]}`)
  }
}

const chosen = bugs.filter((bug) => names.length === 0 || names.includes(bug.name))
let failed = 0
for (const bug of chosen) {
  try {
    await check(bug)
    console.log(`ok   ${bug.name}`)
  } catch (error) {
    failed++
    console.log(`FAIL ${bug.name}\n${indent(error.message)}`)
  }
}
await vitest.close()

console.log(`${chosen.length - failed} passed, ${failed} failed`)
// Vitest has set the exit code to 1 for the tests that were meant to fail.
process.exitCode = failed > 0 ? 1 : 0
