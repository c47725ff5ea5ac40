import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { fullTest } from '../../support/full'
import { config, createPluginProject, isRunning, note, passing } from './plugin-project'

const happyDom = config({ test: `environment: 'happy-dom'` })
const sign = `export function sign(n) {\n  if (n < 0) return 'minus'\n  if (n > 0) return 'plus'\n  throw new Error('zero')\n}`

test('output, stack traces, snapshots, coverage and --bail are as under forks', async () => {
  const file = (name: string, body: string) => `import { sign } from './sign.js'
    test('${name}', () => { ${note('process.pid')}\n${body}\n})`
  const project = createPluginProject({
    'vitest.config.mjs': happyDom,
    'sign.js': sign,
    'a.test.js': file('a', `console.log('from a', { n: 1 }); expect(sign(-1)).toMatchSnapshot()`),
    'b.test.js': file(
      'b',
      `console.error('from b'); expect(document.createElement('p')).toMatchSnapshot(); sign(0)`,
    ),
    'c.test.js': file('c', `sign(1)`),
  })
  const read = (path: string) => readFileSync(join(project.root, path), 'utf8')
  const coverage = ['--coverage', '--coverage.provider=istanbul', '--coverage.reportOnFailure']

  async function observe(env: object) {
    rmSync(join(project.root, '__snapshots__'), { recursive: true, force: true })
    const { output, code, notes } = await project.run([...coverage, '--update', '--bail=1'], env)
    const lines = output
      .replace(/ \d+ms|(?:Start at|Duration|Isolate|at least|vitest-environment-vue: workers).*/g, '')
      .split('\n')
      .filter((line) => line.trim())
    const snapshots = ['a', 'b'].map((name) => read(`__snapshots__/${name}.test.js.snap`))
    // The two output streams may arrive in either order.
    const seen = { code, lines: lines.sort(), snapshots, coverage: read('coverage/coverage-final.json') }
    return { notes, output, seen }
  }
  const forks = await observe({ POOL: 'forks' })
  const reused = await observe({})

  expect(reused.seen).toEqual(forks.seen)
  expect(reused.output).toContain('from a { n: 1 }')
  expect(reused.output).toContain('❯ sign sign.js:')
  expect(reused.notes).toEqual([reused.notes[0], reused.notes[0]])
})

fullTest.each([
  ['a debugger', ['--inspect=127.0.0.1:0', '--no-file-parallelism'], 'a debugger is in use'],
  ['a preloaded module', ['--execArgv=--require=node:os'], 'Node runs with --require=node:os'],
])('the pool steps aside for %s', async (_, args, reason) => {
  const { passed, notes, output } = await createPluginProject({
    'vitest.config.mjs': happyDom,
    'a.test.js': passing('a'),
    'b.test.js': passing('b'),
  }).run(args, { NODE_DEBUG: 'vue-test' })

  expect(passed, output).toEqual(['a', 'b'])
  expect(output).toContain(reason)
  expect(notes[0]).not.toBe(notes[1])
})

fullTest('a shard runs its own files in one process', async () => {
  const files = ['a', 'b', 'c', 'd'].map((name) => [`${name}.test.js`, passing(name)])
  const project = createPluginProject({ ...Object.fromEntries(files), 'vitest.config.mjs': happyDom })

  const { notes } = await project.run(['--shard=2/2'])

  expect(notes).toEqual([notes[0], notes[0]])
})

fullTest('watch mode reruns the files that import what changed, and sees the change', async () => {
  const file = `import { word } from './outer.js'\ntest('reads', () => { ${note('[word, process.pid]')} })`
  const project = createPluginProject({
    'vitest.config.mjs': happyDom,
    'outer.js': `export * from './word.js'`,
    'word.js': `export const word = 'old'`,
    'a.test.js': file,
    'b.test.js': file,
  })
  const watcher = project.watch('vitest')
  const finished = (runs: number) =>
    vi.waitFor(() => expect(watcher.output().match(/Waiting for file changes/g)).toHaveLength(runs), 120_000)

  await finished(1)
  project.write({ 'word.js': `export const word = 'new'` })
  await finished(2)
  await watcher.stop()

  const notes = project.notes()
  expect(notes.map(([word]) => word)).toEqual(['old', 'old', 'new', 'new'])
  expect(notes[3][1]).toBe(notes[2][1])
  await vi.waitFor(() => expect(notes.map(([, pid]) => pid).filter(isRunning)).toEqual([]), 60_000)
})
