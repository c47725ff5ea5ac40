import { spawn } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { afterAll, inject } from 'vitest'

export const repository = join(import.meta.dirname, '../..')

const made = []
// A stopped runner's worker may still be writing its cache.
afterAll(() => Promise.all(made.map((root) => rm(root, { recursive: true, force: true, maxRetries: 10 }))))

const bins = { jest: 'jest/bin/jest.js', vitest: 'vitest/vitest.mjs' }
const once = { jest: ['--json'], vitest: ['run', '--reporter=default', '--reporter=json'] }
// No test may fail because the machine is slow. One that is meant to time out has a limit of its own.
const patience = { jest: ['--testTimeout=60000'], vitest: ['--testTimeout=60000', '--hookTimeout=60000'] }
const watching = { jest: ['--watchAll'], vitest: ['--watch'] }

const defaults = {
  'package.json': '{ "name": "project", "private": true }',
  'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue' }`,
  'vitest.config.mjs': `import vue from '@vitejs/plugin-vue'
    export default { plugins: [vue()], test: { environment: 'vue', globals: true } }`,
}

// A runner lives for a second or two here, which is too short to gain from optimised code or from a small heap.
const quickStart = ['--no-opt', '--no-maglev', '--min-semi-space-size=32']

/** Takes the first free name. Jest keys its cache by the project's path, so a name that comes again finds it warm. */
function claimFolder() {
  mkdirSync(join(repository, '.tmp'), { recursive: true })
  for (let number = 1; ; number++) {
    const root = join(repository, '.tmp', `project-${number}`)
    try {
      mkdirSync(root)
      return root
    } catch (error) {
      if (error.code !== 'EEXIST') throw error
    }
  }
}

/**
 * A throwaway project. It sits inside the repository, so it finds the built package and the runners.
 * With `linked`, it sits outside, and has links to just those packages.
 * With `isCold`, it shares no cache, and its runners start just as a user's do.
 */
export function createProject(files, { linked, isCold } = {}) {
  const root = linked ? mkdtempSync(join(realpathSync(tmpdir()), 'project-')) : claimFolder()
  made.push(root)
  for (const name of linked ?? []) {
    mkdirSync(dirname(join(root, 'node_modules', name)), { recursive: true })
    symlinkSync(join(repository, 'node_modules', name), join(root, 'node_modules', name), 'junction')
  }

  function write(contents) {
    for (const [path, content] of Object.entries(contents)) {
      mkdirSync(dirname(join(root, path)), { recursive: true })
      writeFileSync(join(root, path), content)
    }
  }

  function start(runner, args, env) {
    const inherited = Object.entries(process.env).filter(
      ([key]) => !/^(VITEST|NODE_ENV$|MODE$|DEV$|PROD$|SSR$|BASE_URL$|TEST$)/.test(key),
    )
    const jestCache = isCold ? join(root, '.jest-cache') : join(inject('caches'), basename(root))
    const cache = runner === 'jest' ? [`--cacheDirectory=${jestCache}`] : []
    const command = [join(repository, 'node_modules', bins[runner]), ...cache, ...patience[runner], ...args]
    const child = spawn(process.execPath, isCold ? command : [...quickStart, ...command], {
      cwd: root,
      env: { ...Object.fromEntries(inherited), NO_COLOR: '1', ...env },
    })
    let output = ''
    child.stdout.on('data', (chunk) => (output += chunk))
    child.stderr.on('data', (chunk) => (output += chunk))
    const closed = new Promise((resolve) => child.on('close', resolve))
    return { closed, output: () => stripVTControlCharacters(output), stop: () => (child.kill(), closed) }
  }

  /** Resolves to the exit code, the output, and each test's status and failure text by its title. */
  async function run(runner, args = [], env = {}) {
    const report = join(root, '.report.json')
    rmSync(report, { force: true })
    const needsNoBundling = runner === 'vitest' && !isCold && !existsSync(join(root, 'vitest.config.ts'))
    const flags = [...once[runner], ...(needsNoBundling ? ['--configLoader=native'] : [])]
    const { closed, output } = start(runner, [...flags, `--outputFile=${report}`, ...args], env)
    const code = await closed
    return { code, output: output(), tests: readTests(report) }
  }

  write({ ...defaults, ...files })
  return { root, write, run, watch: (runner) => start(runner, watching[runner]) }
}

/** Gives a project its own copy of the built package, in place of the repository's. */
export function copyPackageInto(root) {
  const installed = 'node_modules/vitest-environment-vue'
  cpSync(join(repository, installed), join(root, installed), { recursive: true, dereference: true })
}

function readTests(report) {
  let files
  try {
    files = JSON.parse(readFileSync(report, 'utf8')).testResults
  } catch {
    return {}
  }
  return Object.fromEntries(
    files
      .flatMap((file) => file.assertionResults)
      // Of tests that share a title, one that failed is kept.
      .sort((a, b) => (a.status === 'failed') - (b.status === 'failed'))
      .map(({ title, status, failureMessages }) => [
        title,
        { status, failure: stripVTControlCharacters((failureMessages ?? []).join('\n')) },
      ]),
  )
}
