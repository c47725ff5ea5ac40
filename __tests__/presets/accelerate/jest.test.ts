import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fullTest, inFull } from '../../support/full'
import { createCachedProject } from './cached-project'

// Loaded before Jest, so it sees only the calls that we pass on.
const spy = `
const fs = require('node:fs')
const vm = require('node:vm')
const { prototype: storage } = require('node:async_hooks').AsyncLocalStorage
const log = { compiled: [], read: [] }
const enabled = new Set()
const { run, disable } = storage
storage.run = function (...args) { return enabled.add(this), run.apply(this, args) }
storage.disable = function () { return enabled.delete(this), disable.call(this) }
const { compileFunction } = vm
const { readFileSync } = fs
vm.compileFunction = (...args) => (log.compiled.push(args[2]?.filename), compileFunction(...args))
fs.readFileSync = (...args) => (log.read.push(String(args[0])), readFileSync(...args))
process.on('exit', () => fs.writeFileSync('log.json', JSON.stringify({ ...log, storages: enabled.size })))`

const config = (options: object) =>
  `module.exports = ${JSON.stringify({ preset: 'vitest-environment-vue', ...options })}`

async function observe(files: Record<string, string> = {}, args: string[] = [], nodeOptions = '') {
  const project = createCachedProject({ 'spy.cjs': spy, ...files })
  const env = { NODE_OPTIONS: `--require ./spy.cjs ${nodeOptions}` }
  const titles = await project.pass('jest', ['--runInBand', ...args], env)
  const readJson = (path: string) => JSON.parse(readFileSync(join(project.root, path), 'utf8'))
  const log: Record<string, string[]> = readJson('log.json')
  const times = (kind: string, file: string) => log[kind]!.filter((path) => path?.endsWith(join(file))).length
  return { ...project, titles, times, readJson }
}

test.concurrent(
  'a worker compiles a package once, shares a project file from its second use, and leaves no storage on',
  async () => {
    const { titles, times, readJson } = await observe()

    expect(titles).toHaveLength(9)
    expect(times('compiled', 'tool/index.js')).toBe(0)
    expect(times('read', 'tool/index.js')).toBe(1)
    expect(times('compiled', 'own.cjs')).toBe(1)
    expect(readJson('log.json').storages).toBe(0)
  },
)

fullTest.concurrent('accelerate: false leaves everything to Jest', async () => {
  const { times, cacheFiles } = await observe(
    {
      'jest.config.cjs': config({ testEnvironmentOptions: { vue: { accelerate: false } } }),
    },
    ['a.test', 'b.test'],
  )

  expect([times('compiled', 'tool/index.js'), times('read', 'tool/index.js')]).toEqual([2, 2])
  expect(cacheFiles()).toEqual({})
})

fullTest.concurrent('a debugger gets the scripts as Jest compiles them', async () => {
  const { times, cacheFiles } = await observe({}, ['a.test'], '--inspect=127.0.0.1:0')

  expect(times('compiled', 'tool/index.js')).toBe(1)
  expect(cacheFiles()).toEqual({})
})

fullTest.concurrent('a runtime of another shape takes the ordinary path', async () => {
  const { titles, times } = await observe(
    {
      'jest.config.cjs': config({ runtime: '<rootDir>/runtime.cjs' }),
      'runtime.cjs': `const Runtime = require('jest-runtime').default
      module.exports = class extends Runtime {}
      module.exports.prototype.resetModules = Runtime.prototype.resetModules`,
    },
    ['a.test', 'b.test'],
  )

  expect(titles).toHaveLength(6)
  expect(times('read', 'tool/index.js')).toBe(2)
})

test.concurrent.each(['v8', ...inFull('babel')])(
  '%s coverage counts every file’s calls',
  async (provider) => {
    const { readJson, root } = await observe({}, [
      '--coverage',
      `--coverageProvider=${provider}`,
      '--coverageReporters=json',
    ])

    const { f: callsByFunction } = readJson('coverage/coverage-final.json')[join(root, 'own.cjs')]
    expect(Object.values(callsByFunction).slice(-2)).toEqual([3, 0])
  },
)

fullTest.concurrent('a package’s import() is served by the test file that calls it', async () => {
  const importing = `test.each(['plain', 'built'])('%s ' + __filename, async (name) => {
    const state = await require('importer/' + name)()
    expect(state.count()).toBe(1)
    expect(state.global).toBe(globalThis)
  })`
  const state = 'let calls = 0; export const count = () => ++calls; export const global = globalThis'
  const { titles } = await observe(
    {
      'jest.config.cjs': config({ transformIgnorePatterns: ['/importer/'] }),
      'node_modules/importer/plain.js': `module.exports = () => import('./one.mjs')`,
      'node_modules/importer/built.js': `module.exports = () => eval('imp' + 'ort("./two.mjs")')`,
      'node_modules/importer/one.mjs': state,
      'node_modules/importer/two.mjs': state,
      'import-1.test.js': importing,
      'import-2.test.js': importing,
    },
    ['import-'],
    '--experimental-vm-modules',
  )

  expect(titles).toHaveLength(4)
})

test.concurrent(
  'Vue’s compiler uses the worker’s parsers, and a test that asks for one gets its own',
  async () => {
    const { titles } = await observe(
      {
        'parsers.test.js': `const { compile } = require('vue')
        test('parsers', () => {
          expect(Object.keys(require.cache).filter((path) => /babel.parser/.test(path))).toEqual([])
          expect(compile('<p>&copy;</p>')({}, []).children).toBe('©')
          expect(require('@babel/parser').parse).toBeInstanceOf(Function)
        })`,
      },
      ['parsers.test'],
    )

    expect(titles).toEqual(['parsers'])
  },
)
