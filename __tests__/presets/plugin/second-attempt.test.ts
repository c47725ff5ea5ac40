import { expect, test } from 'vitest'
import { fullTest } from '../../support/full'
import { config, createPluginProject, note, passing } from './plugin-project'

const hooks = ['ModuleQueued', 'ModuleCollected', 'ModuleStart', 'ModuleEnd', 'CaseReady', 'CaseResult']
const reporter = `const write = (event) => ${note('event')}
  export default class {
    ${hooks.map((hook) => `onTest${hook}(it) { write(['${hook}', it.name ?? it.relativeModuleId, it.result?.().state]) }`).join('\n')}
    onTestCaseAnnotate(_, { message }) { write(['annotation', message]) }
    onUserConsoleLog({ content }) { write(['log', content]) }
  }`

const pause = `new Promise((done) => setTimeout(done, 150))`

test('reporters and bail hear nothing of an attempt that is abandoned', async () => {
  const project = createPluginProject({
    'vitest.config.mjs': config({ test: `environment: 'happy-dom', bail: 1` }),
    'reporter.mjs': reporter,
    'node_modules/locales/package.json': '{ "type": "module" }',
    'node_modules/locales/index.js': `export const load = (name) => import(name).catch(() => 'fallback')`,
    'a.test.js': `import { load } from 'locales'
      test('earlier', async ({ annotate }) => {
        console.log('printed')
        expect(await annotate('noted')).toMatchObject({ message: 'noted' })
        await ${pause}
      })
      test('pause', () => ${pause})
      test('falls back', async () => expect(await load('./xx.js')).toBe('fallback'))`,
    'b.test.js': `test('fails in the first attempt', () => {
        Object.defineProperty(window, 'fixed', { value: 1 })
        expect(Reflect.deleteProperty(window, 'fixed')).toBe(false)
      })`,
    'c.test.js': `test('attaches a file and deletes it', async ({ annotate }) => {
        require('fs').writeFileSync('attached.txt', 'text')
        await annotate('attached', { path: 'attached.txt' })
        require('fs').rmSync('attached.txt')
      })`,
    'd.test.js': `test('last', () => {})`,
  })

  const { code, output, passed, notes } = await project.run(['--reporter=./reporter.mjs'])

  expect(code, output).toBe(0)
  expect(passed).toHaveLength(6)
  const events = notes.map((event) => event.join(' '))
  expect(events).toEqual([...new Set(events)])
  expect(events).toHaveLength(4 * 4 + 6 * 2 + 3)
  expect(events.join()).not.toContain('failed')
})

fullTest('bail counts the failures of earlier files and of the running one', async () => {
  const fails = (title: string) => `test('${title}', () => { ${note(`'${title}'`)}; expect.fail() })
    test('after ${title}', () => ${pause}); test('later than ${title}', () => ${pause})`
  const { code, notes, output } = await createPluginProject({
    // Vitest counts a file that has failed as well as its test.
    'vitest.config.mjs': config({ test: `environment: 'happy-dom', bail: 4` }),
    'a.test.js': fails('first'),
    'b.test.js': ['second', 'third', 'fourth'].map(fails).join('\n'),
    'c.test.js': passing('never'),
  }).run()

  expect(code).toBe(1)
  expect(notes, output).toEqual(['first', 'second', 'third'])
})

fullTest('what a file reported before it crashed is shown, and so is an error of a reporter', async () => {
  const { code, output, passed } = await createPluginProject({
    'vitest.config.mjs': config({ test: `environment: 'happy-dom'` }),
    'reporter.mjs': `export default class { onUserConsoleLog({ content }) { if (content.includes('b')) throw new Error('in the reporter') } }`,
    'a.test.js': `test('before', () => (console.log('last words'), ${pause}))
      test('crash', () => ${pause}.then(() => process.reallyExit(4)))`,
    'b.test.js': `test('prints', () => console.log('b'))`,
  }).run(['--reporter=./reporter.mjs'])

  expect(code).toBe(1)
  expect(passed, output).toEqual(['before', 'prints'])
  expect(output).toContain('last words')
  expect(output).toContain('in the reporter')
  expect(output).toMatch(
    /vitest-environment-vue: the worker for .*a\.test\.js exited .* `vitest --pool=forks`/,
  )
})
