import { expect, test } from 'vitest'
import { config, createPluginProject, note } from './plugin-project'

const stubs = [
  `Array.prototype, 'toString', () => ''`,
  `Array.prototype, 'join', () => ''`,
  `Array.prototype, 'flatMap', () => []`,
  `Array.prototype, 'toJSON', () => []`,
  `Object.prototype, 'toJSON', () => ({})`,
  `String.prototype, 'replace', () => ''`,
  `RegExp.prototype, 'test', () => false`,
  `Set.prototype, 'has', () => false`,
  `Object, 'fromEntries', () => ({ type: 'json' })`,
]

test("a test's stubs reach neither what the pool keeps of a package, nor its timers", async () => {
  const packages = stubs.flatMap((_, index) => [
    [
      `node_modules/library/${index}.mjs`,
      `import { one } from './${index}.cjs'\nexport let n = one + ${index}; n++`,
    ],
    [`node_modules/library/${index}.cjs`, `exports.one = 1 // ${index}`],
  ])
  const expected = JSON.stringify(stubs.map((_, index) => index + 2))
  const project = createPluginProject({
    ...Object.fromEntries(packages),
    'node_modules/library/package.json': '{}',
    'node_modules/library/under.cjs': `module.exports = (index, owner, key, stub) => {
      const real = owner[key], name = './' + index + '.mjs'
      Object.defineProperty(owner, key, { value: stub, configurable: true, writable: true })
      try { return owner[key] === stub && require(name).n } catch {} finally { real ? (owner[key] = real) : delete owner[key] }
    }`,
    'vitest.config.mjs': config({ test: `environment: 'happy-dom'` }),
    'a.test.js': `test('loads under stubs', () => {
        ${stubs.map((stub, index) => `require('library/under.cjs')(${index}, ${stub})`).join('\n')}
        ${note('process.pid')}
      })
      test('fakes the timers of ES modules', () => {
        const spy = vi.spyOn(require('timers'), 'clearTimeout').mockImplementation(() => {})
        require('module').syncBuiltinESMExports()
        spy.mockRestore()
      })`,
    'b.test.js': `test('is whole', () => {
        expect(${expected}.map((_, index) => require('library/' + index + '.mjs').n)).toEqual(${expected})
        require('timers').setInterval(() => (process.env.TICKED = 'yes'), 1).unref()
      })`,
    'c.test.js': `test('hears no timer', async () => {
        await new Promise((done) => setTimeout(done, 50))
        expect(process.env.TICKED).toBeUndefined()
        ${note('process.pid')}
      })`,
  })

  const first = await project.run([], { NODE_DEBUG: 'vue-test' })
  const fromDisk = await project.run(['b.test', 'c.test'])

  expect(first.code, first.output).toBe(0)
  expect(first.notes, first.output).toEqual([first.notes[0], first.notes[0]])
  expect(fromDisk.code, fromDisk.output).toBe(0)
})
