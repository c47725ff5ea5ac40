import fs from 'node:fs'
import inspector from 'node:inspector'
import Module, { createRequire } from 'node:module'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { openCodeCache } from '../../../presets/node/accelerate/code-cache'
import { hookNodeLoader } from '../../../presets/node/accelerate/node-loader'
import { readPackageCache, writePackageCache } from '../../../presets/node/accelerate/package-cache'
import { createProject } from '../../support/project'

afterEach(() => vi.restoreAllMocks())

/** A project with the package `tool`. Each `load` starts with no module loaded, as a new worker does. */
function withPackage(files: Record<string, string>) {
  const inPackage = (contents: typeof files) =>
    Object.fromEntries(Object.entries(contents).map(([path, text]) => [`node_modules/tool/${path}`, text]))
  const { root, write } = createProject(inPackage({ 'package.json': '{}', ...files }))
  const folder = join(root, 'cache')
  const require = createRequire(join(root, 'test.js'))

  function load(id = 'tool') {
    for (const filename of Object.keys(require.cache)) {
      if (filename.startsWith(root)) delete require.cache[filename]
    }
    const cache = openCodeCache(folder)
    const compile = vi.spyOn(cache, 'compile')
    const stop = hookNodeLoader(cache)
    try {
      return {
        exports: require(id),
        compiled: compile.mock.calls.map(([path]) => path.split(/[\\/]/).at(-1)),
      }
    } finally {
      stop()
      cache.save()
    }
  }

  return { root, folder, require, load, write, edit: (contents: typeof files) => write(inPackage(contents)) }
}

const twoFiles = { 'index.js': `exports.part = require('./part')`, 'part.js': `module.exports = 'é ✓'` }

test('the second load compiles nothing, and reads only the entry file', () => {
  const { load } = withPackage(twoFiles)
  expect(load().compiled).toEqual(['index.js', 'part.js'])
  const read = vi.spyOn(fs, 'readFileSync')

  expect(load()).toEqual({ exports: { part: 'é ✓' }, compiled: [] })
  // Where there may be hooks, Node reads each file for them.
  if (!('registerHooks' in Module)) expect(read.mock.calls.join()).not.toContain('part.js')
})

test('an edit that keeps a file’s length is seen', () => {
  const { load, edit } = withPackage(twoFiles)
  load()
  edit({ 'part.js': `module.exports = 'à ✗'` })

  expect(load()).toEqual({ exports: { part: 'à ✗' }, compiled: ['part.js'] })
})

test('a dependency that is installed nearer is found', () => {
  const { load, edit, write } = withPackage({ 'index.js': `module.exports = require('other')` })
  write({ 'node_modules/other/index.js': 'module.exports = 1' })
  expect(load().exports).toBe(1)
  edit({ 'node_modules/other/index.js': 'module.exports = 2' })
  // Node remembers where it found a name for the life of the process.
  const { _pathCache: found } = Module as unknown as { _pathCache: Record<string, string> }
  for (const key of Object.keys(found)) delete found[key]

  expect(load().exports).toBe(2)
})

test('code that V8 refuses is compiled again and replaced', () => {
  const { load, folder } = withPackage(twoFiles)
  load()
  const file = join(folder, fs.readdirSync(folder)[0]!)
  const modules = readPackageCache(file)
  for (const module of modules.values()) module.code = Buffer.alloc(64)
  // V8 does not look at the code of a source that this process has already compiled.
  for (const module of modules.values()) module.source = Buffer.concat([module.source, Buffer.from('  ')])
  writePackageCache(file, modules)

  expect(load()).toEqual({ exports: { part: 'é ✓' }, compiled: ['index.js', 'part.js'] })
  expect(load().compiled).toEqual([])
})

test('a cached module sees what Node would show it', () => {
  const { load, require, root } = withPackage({
    'index.js': `module.exports = { ...require('./lib/part'), children: module.children.map(({ id }) => id) }`,
    'lib/part.js': `exports.where = new Error().stack.split('\\n')[1]
      Object.assign(exports, {
        self: this === exports, __filename, __dirname, id: module.id, paths: module.paths, loaded: module.loaded,
        parent: module.parent.id, registered: require.cache[__filename] === module,
        resolved: require.resolve('../data.json'), data: require('../data.json'),
      })`,
    'data.json': '[1]',
  })
  const ordinary = require('tool')
  load()

  expect(ordinary.where).toContain(`${join(root, 'node_modules/tool/lib/part.js')}:1:17`)
  expect(load()).toEqual({ exports: ordinary, compiled: [] })
})

test('a cycle gets the unfinished exports, and leaves them an ordinary object', () => {
  const { load } = withPackage({
    'index.js': `module.exports = require('./a')`,
    'a.js': `exports.early = 1; exports.seen = [require('./b'), require('./c')]; exports.late = 2`,
    'b.js': `module.exports = Object.keys(require('./a'))`,
    'c.js': `module.exports = Object.keys(require('tool/a'))`,
  })
  load()
  const { exports } = load()

  expect(exports.seen).toEqual([['early'], ['early']])
  expect(Object.getPrototypeOf(exports)).toBe(Object.prototype)
})

test('a module that throws is tried again', () => {
  const { load } = withPackage({
    'index.js': `module.exports = [1, 2].map(() => { try { require('./bad') } catch (error) { return error.message } })`,
    'bad.js': `throw new Error('no')`,
  })
  load()

  expect(load().exports).toEqual(['no', 'no'])
})

test('ES modules, hashbangs and syntax errors are left to Node', () => {
  const { load } = withPackage({
    'esm.js': 'export const kind = "esm"',
    'bin.js': '#!/usr/bin/env node\nexports.kind = "bin"',
    'broken.js': 'exports.kind = = 1',
  })

  expect(load('tool/esm').exports.kind).toBe('esm')
  expect(load('tool/bin').exports.kind).toBe('bin')
  expect(() => load('tool/broken')).toThrow(`Unexpected token '='`)
})

test('the project’s own files are not cached', () => {
  const { load, write, folder } = withPackage({})
  write({ 'own.js': 'module.exports = 1' })

  expect(load('./own.js').exports).toBe(1)
  expect(fs.existsSync(folder)).toBe(false)
})

test('what a require hook makes of a file is used, and not saved', () => {
  const { load, require } = withPackage(twoFiles)
  const handler = require.extensions['.js']
  load()
  require.extensions['.js'] = (module, filename) => {
    const source = fs.readFileSync(filename, 'utf8').replace('é ✓', 'hooked')
    ;(module as unknown as { _compile(...args: string[]): void })._compile(source, filename)
  }
  try {
    expect(load().exports.part).toBe('hooked')
  } finally {
    require.extensions['.js'] = handler
  }

  expect(load().exports.part).toBe('é ✓')
})

test('stands aside while Node collects coverage', () => {
  const { load } = withPackage(twoFiles)
  vi.stubEnv('NODE_V8_COVERAGE', 'coverage')
  try {
    expect(load()).toEqual({ exports: { part: 'é ✓' }, compiled: [] })
  } finally {
    vi.unstubAllEnvs()
  }
})

test('stands aside for a debugger', () => {
  const { load } = withPackage(twoFiles)
  inspector.open(0, '127.0.0.1')
  try {
    expect(load()).toEqual({ exports: { part: 'é ✓' }, compiled: [] })
  } finally {
    inspector.close()
  }
})

test('leaves alone a loader of another shape', async () => {
  const { _compile: compile } = Module.prototype as unknown as { _compile: unknown }
  const other = { prototype: { _compile: compile } }
  vi.resetModules()
  vi.doMock('node:module', () => ({ default: other }))
  const loader = await import('../../../presets/node/accelerate/node-loader')
  vi.doUnmock('node:module')

  loader.hookNodeLoader(openCodeCache('unused'))

  expect(other.prototype._compile).toBe(compile)
})
