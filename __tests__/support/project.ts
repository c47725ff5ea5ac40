import { spawn } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { afterAll } from 'vitest'

export const repository = join(import.meta.dirname, '../..')

const made = []
afterAll(() => made.forEach((root) => rmSync(root, { recursive: true, force: true })))

const commands = {
  jest: (root) => ['jest/bin/jest.js', '--json', `--cacheDirectory=${root}/.jest-cache`],
  vitest: () => ['vitest/vitest.mjs', 'run', '--reporter=default', '--reporter=json'],
}

const defaults = {
  'package.json': '{ "name": "project", "private": true }',
  'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue' }`,
  'vitest.config.mjs': `import vue from '@vitejs/plugin-vue'
    export default { plugins: [vue()], test: { environment: 'vue', globals: true } }`,
}

/** A throwaway project. It sits inside the repository, so it finds the built package and the runners. */
export function createProject(files) {
  mkdirSync(join(repository, '.tmp'), { recursive: true })
  const root = mkdtempSync(join(repository, '.tmp/project-'))
  made.push(root)

  function write(contents) {
    for (const [path, content] of Object.entries(contents)) {
      mkdirSync(dirname(join(root, path)), { recursive: true })
      writeFileSync(join(root, path), content)
    }
  }

  /** Resolves to the exit code, the output, and each test's status and failure text by its title. */
  async function run(runner, args = [], env = {}) {
    const report = join(root, '.report.json')
    rmSync(report, { force: true })
    const [bin, ...flags] = commands[runner](root)
    const inherited = Object.entries(process.env).filter(
      ([key]) => !/^(VITEST|NODE_ENV$|MODE$|DEV$|PROD$|SSR$|BASE_URL$|TEST$)/.test(key),
    )
    const child = spawn(
      process.execPath,
      [join(repository, 'node_modules', bin), ...flags, `--outputFile=${report}`, ...args],
      {
        cwd: root,
        env: { ...Object.fromEntries(inherited), NO_COLOR: '1', ...env },
      },
    )
    let output = ''
    child.stdout.on('data', (chunk) => (output += chunk))
    child.stderr.on('data', (chunk) => (output += chunk))
    const code = await new Promise((resolve) => child.on('close', resolve))
    return { code, output: stripVTControlCharacters(output), tests: readTests(report) }
  }

  write({ ...defaults, ...files })
  return { root, write, run }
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
      .map(({ title, status, failureMessages }) => [
        title,
        { status, failure: stripVTControlCharacters((failureMessages ?? []).join('\n')) },
      ]),
  )
}
