import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { inFull } from '../../support/full'
import { copyPackageInto, createProject, repository } from '../../support/project'

// Node has storage of its own from version 25 on, and from 22 on behind this flag.
const flag = '--experimental-webstorage'
const env = process.allowedNodeEnvironmentFlags.has(flag) ? { NODE_OPTIONS: flag } : {}
const setup = 'vitest-environment-vue/setup'

const configs = [
  { environment: 'vue' },
  ...inFull('jsdom', 'happy-dom')
    .filter((dom) => existsSync(join(repository, 'node_modules', dom)))
    .map((environment) => ({ environment, setupFiles: [setup] })),
]

function run(test, files) {
  const config = `export default ${JSON.stringify({ server: { fs: { allow: ['../..'] } }, test: { globals: true, ...test } })}`
  const project = createProject({ 'vitest.config.mjs': config, ...files })
  copyPackageInto(project.root)
  return project.run('vitest', [], env)
}

test.each(configs)(
  'over $environment, storage is the window’s and each test finds it empty',
  async (config) => {
    const { code, output } = await run(config, {
      'a.test.js': `test.each([1, 2])('round %i', () => {
      for (const storage of [localStorage, sessionStorage, window.localStorage]) {
        expect(storage).toBeInstanceOf(Storage)
        expect(storage.length).toBe(0)
      }
      localStorage.setItem('a', '1')
      sessionStorage.setItem('a', '1')
    })`,
    })

    expect(code, output).toBe(0)
    expect(output).not.toContain('localstorage-file')
  },
)

test('a stub that an earlier setup file assigned stays', async () => {
  const { code, output } = await run(
    { environment: 'jsdom', setupFiles: ['./stub.js', setup], sequence: { setupFiles: 'list' } },
    {
      'stub.js': `globalThis.localStorage = { getItem: () => 'stub', setItem() {}, clear() {}, length: 0 }`,
      'a.test.js': `test('a', () => expect(localStorage.getItem('a')).toBe('stub'))`,
    },
  )

  expect(code, output).toBe(0)
})
