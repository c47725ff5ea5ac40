import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { expect, test } from 'vitest'
import { fullTest } from '../../support/full'
import { config, createPluginProject, note } from './plugin-project'

/** Its virtual module exists only once `resolveId` has run. */
const plugin = (option) => `((option, made = new Map()) => ({
  name: 'made-up',
  resolveId(id) {
    if (id === 'virtual:made') made.set('\\0made', readFileSync(import.meta.dirname + '/data.txt', 'utf8'))
    if (id === 'virtual:made') return '\\0made'
  },
  load: (id) => (made.has(id) ? 'export default "' + made.get(id) + '"' : undefined),
  transform: (text) => (text.includes('OPTION') ? { code: text.replace('OPTION', option), map: null } : undefined),
}))('${option}')`

function configWith({ option = 'old', alias = 'old', options = '', environment = 'jsdom' } = {}) {
  const test = `environment: '${environment}', fsModuleCache: false, server: { deps: { inline: ['inlined'] } }, alias: { aliased: '/${alias}.js' }`
  return `import { readFileSync } from 'node:fs'
    ${config({ test, options }).replace('plugins: [', `cacheDir: 'cache', plugins: [${plugin(option)}, `)}`
}

const packageOf = (name, type, source) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, type, version: '1.0.0', main: 'index.js' }),
  [`node_modules/${name}/index.js`]: source,
})

// V8 itself checks only the length of a source, so each edit keeps that.
const inputs = {
  source: (word) => ({ 'source.js': `export default '${word}'` }),
  inlined: (word) => packageOf('inlined', 'module', `export default '${word}'`),
  external: (word) => packageOf('external', 'module', `export default '${word}'`),
  legacy: (word) => packageOf('legacy', 'commonjs', `module.exports = '${word}'`),
  made: (word) => ({ 'data.txt': word }),
  env: (word) => ({ '.env': `VITE_WORD=${word}` }),
  option: (word) => ({ 'vitest.config.mjs': configWith({ option: word }) }),
  aliased: (word) => ({ 'vitest.config.mjs': configWith({ option: word, alias: word }) }),
}
const old = Object.fromEntries(Object.keys(inputs).map((name) => [name, 'old']))

const reader = (title) => `import source from './source.js'
  import inlined from 'inlined'
  import external from 'external'
  import legacy from 'legacy'
  import made from 'virtual:made'
  import aliased from 'aliased'
  const [env, option] = [import.meta.env.VITE_WORD, 'OPTION']
  test('${title}', () => { ${note('{ source, inlined, external, legacy, made, env, option, aliased }')} })`

function createCachedProject(files = {}) {
  const project = createPluginProject({
    ...Object.assign({}, ...Object.values(inputs).map((filesFor) => filesFor('old'))),
    'old.js': `export default 'old'`,
    'new.js': `export default 'new'`,
    'a.test.js': reader('a'),
    'b.test.js': reader('b'),
    ...files,
  })
  const folder = join(project.root, 'cache/vitest')
  const slots = () =>
    (existsSync(folder) ? readdirSync(folder, { recursive: true }) : [])
      .filter((name) => /vue-test-compiled.[\da-f]{40}$/.test(name))
      .map((name) => join(folder, name))
  return { ...project, slots }
}

function isWhole(slot) {
  const file = readFileSync(slot)
  return file.readUInt32LE() === crc32(file.subarray(4))
}

/** Changes what Vite made of `source.js`, and leaves its key and checksum right. */
function forge({ slots }) {
  const [slot] = slots().filter((file) => /"code".*'old'.*source\.js/.test(readFileSync(file, 'latin1')))
  const file = Buffer.from(readFileSync(slot, 'latin1').replace("'old'", "'odd'"), 'latin1')
  file.writeUInt32LE(crc32(file.subarray(4)))
  writeFileSync(slot, file)
}

test('a later run reads what an earlier one compiled, until that is edited', async () => {
  const project = createCachedProject()
  const first = await project.run()
  expect(first.notes, first.output).toEqual([old, old])

  forge(project)
  expect((await project.run()).notes[0]).toEqual({ ...old, source: 'odd' })

  for (const filesFor of Object.values(inputs)) project.write(filesFor('new'))
  const { notes, output } = await project.run()
  expect(notes.flatMap(Object.values), output).toEqual(Array(16).fill('new'))
})

fullTest('each input is heard of when it alone is edited', { timeout: 300_000 }, async () => {
  const project = createCachedProject()
  const expected = { ...old }
  await project.run()
  for (const [name, filesFor] of Object.entries(inputs)) {
    project.write(filesFor('new'))
    expected[name] = 'new'
    const { notes, output } = await project.run()
    expect(notes, output).toEqual([expected, expected])
  }
})

test('two runs at once fill the cache, and a damaged one is written again', async () => {
  const project = createCachedProject()
  for (const { code, output } of await Promise.all([project.run(), project.run()]))
    expect(code, output).toBe(0)
  expect(project.notes()).toEqual([old, old, old, old])

  const damaged = project.slots()
  for (const file of damaged) writeFileSync(file, readFileSync(file).fill('x', 50, 54))
  const { notes, output } = await project.run()

  expect(notes, output).toEqual([old, old])
  expect(damaged.filter(isWhole).length).toBeGreaterThan(damaged.length / 2)
})

test('from the cache, modules are fresh, can be mocked and import others, and errors have their lines', async () => {
  const file = (title) => `import { next, late } from 'inlined'
    import { next as nextOutside, late as lateOutside } from 'external'
    test('${title}', async () => {
      expect([next(), nextOutside()]).toEqual([1, 1])
      expect([await late(), await lateOutside(), await require('legacy')()]).toEqual(['late', 'late', 'late'])
    })`
  const late = `() => import('./late.mjs').then((it) => it.default)`
  const library = `let count = 0; export const next = () => ++count, late = ${late}; export { default } from './part.js'`
  const files = { ...packageOf('legacy', 'commonjs', `module.exports = ${late}`) }
  for (const name of ['inlined', 'external']) Object.assign(files, packageOf(name, 'module', library))
  for (const name of ['inlined', 'external', 'legacy']) {
    files[`node_modules/${name}/late.mjs`] = `export default 'late'`
    files[`node_modules/${name}/part.js`] = `export default 'real'`
  }
  const project = createCachedProject({
    ...files,
    'a.test.js': file('a'),
    'b.test.js': `import part from 'inlined'
      vi.mock('inlined/part.js', () => ({ default: 'mock' }))
      test('b', () => expect(part).toBe('mock'))`,
    'c.test.js': file('c'),
    'd.test.ts': `import part from 'inlined'
      type Erased = string
      test('d', () => expect(part).toBe('real'))
      test('fails', () => expect.fail())`,
  })

  for (const run of ['cold', 'warm']) {
    const { passed, output } = await project.run()
    expect(passed, run + output).toEqual(['a', 'b', 'c', 'd'])
    expect(output).toContain('d.test.ts:4:34')
  }
})

test("a test's stubs of Node neither reach the cache nor hear of it", async () => {
  const stubs = [
    `vi.spyOn(Buffer, 'from').mockReturnValue(Buffer.alloc(40))`,
    `vi.spyOn(Buffer.prototype, 'equals').mockReturnValue(true)`,
    `vi.spyOn(require('crypto'), 'hash').mockReturnValue('same'); require('module').syncBuiltinESMExports()`,
    `vi.stubGlobal('Buffer', undefined)`,
    `vi.stubGlobal('process', undefined)`,
  ]
  const modules = (word) =>
    Object.fromEntries(
      stubs.flatMap((_, at) => [
        [`own-${at}.js`, `export default '${word}'`],
        ...Object.entries(packageOf(`package-${at}`, 'module', `export default '${word}'`)),
      ]),
    )
  const tests = stubs.map(
    (stub, at) => `test('${at}', async () => {
      const spy = ${stub}
      const loaded = [await import('./own-${at}.js'), await import('package-${at}')]
      const calls = spy.mock.calls?.length ?? 0
      vi.restoreAllMocks(), vi.unstubAllGlobals(), require('module').syncBuiltinESMExports()
      ${note('[...loaded.map((it) => it.default), calls]')}
    })`,
  )
  const project = createCachedProject({ 'a.test.js': tests.join('\n'), 'b.test.js': `test('b', () => {})` })

  for (const word of ['old', 'new']) {
    project.write(modules(word))
    const { notes, output } = await project.run([], { NODE_DEBUG: 'vue-test' })
    expect(notes, output).toEqual(stubs.map(() => [word, word, 0]))
    expect(output).not.toContain('a process of its own')
  }
})

fullTest('a source map from the cache has its methods', async () => {
  const asking = `{ name: 'asks', async transform(_, id) {
    if (id.endsWith('a.test.js')) ${note(`(await this.environment.transformRequest('/source.js')).map.toUrl()`)}
  } }`
  const project = createCachedProject({
    'vitest.config.mjs': configWith().replace('plugins: [', `plugins: [${asking}, `),
    'a.test.js': `test('a', () => {})`,
    'b.test.js': `test('b', () => {})`,
  })
  const [cold, warm] = [await project.run(), await project.run()]

  expect(warm.passed, warm.output).toEqual(['a', 'b'])
  expect(warm.notes).toEqual([cold.notes[0]])
})

test.each(['jsdom', 'vue'])(
  'odd CommonJS loads as under Node, in the environment %s',
  async (environment) => {
    const project = createCachedProject({
      ...packageOf('unbalanced', 'commonjs', '}); (function () {'),
      ...packageOf('named', 'commonjs', `module.exports = new Error().stack\n//# sourceURL=named.js`),
      'vitest.config.mjs': configWith({ environment }),
      'a.test.js': `test('a', () => expect(require('named')).toContain('.js:1:18)'))`,
      'b.test.js': `test('b', () => expect(() => require('unbalanced')).toThrow(SyntaxError))`,
    })

    for (const run of [await project.run(), await project.run()])
      expect(run.passed, run.output).toEqual(['a', 'b'])
  },
)

fullTest('nothing is read or written with accelerate: false or --no-cache', async () => {
  const project = createCachedProject()
  await project.run()
  forge(project)
  const stamps = () => project.slots().map((file) => statSync(file).mtimeMs)
  project.write({ 'c.test.js': `test('not compiled yet', () => {})` })
  const before = stamps()

  expect((await project.run(['--no-cache'])).notes).toEqual([old, old])
  project.write({ 'vitest.config.mjs': configWith({ options: '{ accelerate: false }' }) })
  expect((await project.run()).notes).toEqual([old, old])
  expect(stamps()).toEqual(before)
})
