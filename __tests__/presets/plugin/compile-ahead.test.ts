import { expect, test } from 'vitest'
import { fullTest } from '../../support/full'
import { config, createPluginProject, note } from './plugin-project'

/** The pool compiles ahead only where a core is spare, so it is told of four, whatever the machine has. */
function configWith(plugin, settings = '') {
  const text = config({ test: `environment: 'happy-dom', ${settings}` })
  return `import os from 'node:os'
    import { syncBuiltinESMExports } from 'node:module'
    os.availableParallelism = () => 4
    syncBuiltinESMExports()
    ${text.replace('plugins: [', `plugins: [${plugin}, `)}`
}
const withSetupFile = "setupFiles: './setup.js'"

/** A plugin that notes the text of a module each time that Vite compiles it. */
const noting = (file) =>
  `{ name: 'notes', enforce: 'pre', transform(text, id) { if (id.endsWith('${file}')) ${note('text')} } }`
const untilNoted = `await vi.waitUntil(() => require('fs').existsSync(import.meta.dirname + '/notes'), 50_000)`

const [before, after] = ['export default "old"', 'export default "new"']
const rewrite = `require('fs').writeFileSync(import.meta.dirname + '/written.js', '${after}')`

fullTest('a test gets the module that its setup file has just written', async () => {
  const { passed, notes, output } = await createPluginProject({
    'vitest.config.mjs': configWith(noting('written.js'), withSetupFile),
    'setup.js': `await new Promise((done) => setTimeout(done, 300)); ${rewrite}`,
    'written.js': before,
    'a.test.js': `import written from './written.js'\ntest('a', () => expect(written).toBe('new'))`,
    'b.test.js': `test('b', () => {})`,
  }).run()

  expect(passed, output).toEqual(['a', 'b'])
  expect(notes).toEqual([after])
})

test('a test gets the module that an earlier import has just written', async () => {
  const { passed, notes, output } = await createPluginProject({
    'vitest.config.mjs': configWith(noting('written.js')),
    'write.js': `${untilNoted}; ${rewrite}`,
    'written.js': before,
    'a.test.js': `import './write.js'
      import written from './written.js'
      test('a', () => expect(written).toBe('new'))
      test('fails', () => expect.fail())`,
    'b.test.js': `test('b', () => {})`,
  }).run()

  expect(passed, output).toEqual(['a', 'b'])
  expect(notes).toEqual([before, after])
  expect(output).toContain('a.test.js:4:')
})

test('a module that cannot be compiled fails the files that load it, and none that mocks it', async () => {
  const broken = 'export default default'
  const { passed, notes, output } = await createPluginProject({
    'vitest.config.mjs': configWith(noting('mocked.js'), withSetupFile),
    'setup.js': `vi.mock('./mocked.js', () => ({ default: 'mock' }))`,
    'mocked.js': broken,
    'broken.js': broken,
    'a.test.js': `import mocked from './mocked.js'\n${untilNoted}\ntest('a', () => expect(mocked).toBe('mock'))`,
    'b.test.js': `import './broken.js'\ntest('b', () => {})`,
  }).run()

  expect(notes, output).toEqual([broken])
  expect(passed, output).toEqual(['a'])
  expect(output).toMatch(/FAIL +b\.test\.js[^]*broken\.js/)
  expect(output).not.toContain('mocked.js')
})

fullTest('a run that ends while Vite is still compiling ahead is green', async () => {
  // Each module imports one more.
  const endless = `{ name: 'endless', async load(id) {
    if (!id.includes('mocked.js')) return
    ${note('id')}
    const next = Number(id.split('?n=')[1] ?? 0) + 1
    return new Promise((done) => setTimeout(done, 100, 'import "./mocked.js?n=' + next + '"'))
  } }`
  const file = `import mocked from './mocked.js'\n${untilNoted}\ntest('mock', () => expect(mocked).toBe('mock'))`
  const { code, output } = await createPluginProject({
    'vitest.config.mjs': configWith(endless, withSetupFile),
    'setup.js': `vi.mock('./mocked.js', () => ({ default: 'mock' }))`,
    'mocked.js': '',
    'a.test.js': file,
    'b.test.js': file,
  }).run()

  expect(code, output).toBe(0)
})
