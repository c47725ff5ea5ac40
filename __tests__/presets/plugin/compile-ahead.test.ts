import { availableParallelism } from 'node:os'
import { expect, test } from 'vitest'
import { config, createPluginProject, note, passing } from './plugin-project'

const withSetupFile = config({ test: `environment: 'happy-dom', setupFiles: './setup.js'` })

test('a test gets the module that its setup file has just written', async () => {
  const { passed, output } = await createPluginProject({
    'vitest.config.mjs': withSetupFile,
    'setup.js': `await new Promise((done) => setTimeout(done, 300))
      require('fs').writeFileSync(import.meta.dirname + '/written.js', 'export default "new"')`,
    'written.js': 'export default "old"',
    'a.test.js': `import written from './written.js'\ntest('a', () => expect(written).toBe('new'))`,
    'b.test.js': passing('b'),
  }).run()

  expect(passed, output).toEqual(['a', 'b'])
})

test('a test gets the module that an earlier import has just written', async () => {
  const { passed, output } = await createPluginProject({
    'vitest.config.mjs': config({ test: `environment: 'happy-dom'` }),
    'write.js': `await new Promise((done) => setTimeout(done, 300))
      require('fs').writeFileSync(import.meta.dirname + '/written.js', 'export default "new"')`,
    'written.js': 'export default "old"',
    'a.test.js': `import './write.js'
      import written from './written.js'
      test('a', () => expect(written).toBe('new'))
      test('fails', () => expect.fail())`,
    'b.test.js': passing('b'),
  }).run()

  expect(passed, output).toEqual(['a', 'b'])
  expect(output).toContain('a.test.js:4:')
})

test.runIf(availableParallelism() > 1)(
  'a module that cannot be compiled fails the files that load it, and none that mocks it',
  async () => {
    const noting = `{ name: 'notes', enforce: 'pre', transform(_, id) { if (id.endsWith('mocked.js')) ${note('"mocked"')} } }`
    const { passed, notes, output } = await createPluginProject({
      'vitest.config.mjs': withSetupFile.replace('plugins: [', `plugins: [${noting}, `),
      'setup.js': `vi.mock('./mocked.js', () => ({ default: 'mock' }))`,
      'mocked.js': 'export default default',
      'broken.js': 'export default default',
      'a.test.js': `import mocked from './mocked.js'\ntest('a', () => expect(mocked).toBe('mock'))`,
      'b.test.js': `import './broken.js'\ntest('b', () => {})`,
    }).run()

    expect(notes, output).toEqual(['mocked'])
    expect(passed, output).toEqual(['a'])
    expect(output).toMatch(/FAIL +b\.test\.js[^]*broken\.js/)
    expect(output).not.toContain('mocked.js')
  },
)

test('a run that ends while Vite is still compiling ahead is green', async () => {
  const endless = `{ name: 'endless', async load(id) {
    if (id.endsWith('mocked.js')) return Array.from({ length: 900 }, (_, n) => 'import "./mocked.js?n=' + n + '"').join(';')
    if (id.includes('mocked.js?n=')) return new Promise((done) => setTimeout(done, 100, 'export {}'))
  } }`
  const file = `import mocked from './mocked.js'\ntest('mock', () => expect(mocked).toBe('mock'))`
  const { code, output } = await createPluginProject({
    'vitest.config.mjs': withSetupFile.replace('plugins: [', `plugins: [${endless}, `),
    'setup.js': `vi.mock('./mocked.js', () => ({ default: 'mock' }))`,
    'mocked.js': '',
    'a.test.js': file,
    'b.test.js': file,
  }).run()

  expect(code, output).toBe(0)
})
