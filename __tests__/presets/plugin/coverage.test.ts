import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { fullTest, inFull } from '../../support/full'
import { config, createPluginProject, note } from './plugin-project'

const sign = `function sign(n) {
  if (n < 0) return -1
  for (let i = 0; i < n; i++) if (i > 1) return 1
  return n && 2
}`
const testOf = (name, n) => `import { mount } from '@vue/test-utils'
  import { createRequire } from 'node:module'
  import Sign from './Sign.vue'
  test('${name}', () => {
    ${note('process.pid')}
    mount(Sign, { props: { n: ${n} } })
    createRequire(import.meta.url)('./legacy.cjs')(${n})
  })`
const coverage = `coverage: { provider: 'v8', reporter: ['json'], include: ['sign.js', 'Sign.vue', 'legacy.cjs', 'native.mjs', 'unused.js'] },
  server: { deps: { external: [/native\\.mjs/] } }`
const files = {
  'vitest.config.mjs': config({ test: coverage }),
  'sign.js': `export ${sign}`,
  'unused.js': `export ${sign}`,
  'native.mjs': `export ${sign}`,
  'legacy.cjs': `module.exports = ${sign}`,
  'Sign.vue': `<script setup>\nimport { sign } from './sign.js'\ndefineProps(['n'])\n</script>
    <template><b v-if="sign(n) < 0">below</b><i v-else>{{ n }}</i></template>`,
  ...Object.fromEntries([-1, 0, ...inFull(1, 5, 0), -1].map((n, at) => [`${at}.test.js`, testOf(at, n)])),
}
// What it runs after its counts were read must not be counted for the next file.
const leftover = `import { sign } from './sign.js'
  import { Session } from 'node:inspector'
  test('leaves work', () => {
    const { disconnect } = Session.prototype
    Session.prototype.disconnect = function () { sign(2), disconnect.call(this) }
  })`
const countersOf = ({ root }) => JSON.parse(readFileSync(join(root, 'coverage/coverage-final.json'), 'utf8'))

test.each([[[]], ...inFull([['--shard=1/2']])])(
  'V8 coverage is as under forks, in one process, with %j',
  async (args) => {
    const project = createPluginProject({ ...files, '1b.test.js': leftover })
    await project.run(['--coverage', ...args], { POOL: 'forks' })
    const underForks = countersOf(project)
    const { code, output, notes } = await project.run(['--coverage', ...args])

    expect(code, output).toBe(0)
    expect(countersOf(project)).toEqual(underForks)
    for (const name of ['sign.js', 'legacy.cjs'])
      expect(underForks[join(project.root, name)].f[0]).toBe(notes.length)
    expect(new Set(notes).size).toBe(1)
  },
)

test('the counts of a reused process, of a plain one and of a warm cache add up as under forks', async () => {
  const user = (value) => `globalThis.flag = ${value}; await import('./sign.js'); test('${value}', () => {})`
  const project = createPluginProject({
    'vitest.config.mjs': files['vitest.config.mjs'],
    'sign.js': `if (globalThis.flag) globalThis.seen = 1\nelse globalThis.seen = 2\nexport {}`,
    'a.test.js': user(1),
    'b.test.js': user(2),
    'c.test.js': `require('module').register('data:text/javascript,'); ${user(0)}`,
  })
  await project.run(['--coverage'], { POOL: 'forks' })
  const underForks = countersOf(project)
  await project.run()
  await project.run(['--coverage'])

  expect(underForks[join(project.root, 'sign.js')].b).toEqual({ 0: [2, 1] })
  expect(countersOf(project)).toEqual(underForks)
})

fullTest('an ES module of the project that Node loads is counted as under forks', async () => {
  const native = `import { sign } from './native.mjs'\ntest('native', () => void sign(3))`
  const project = createPluginProject({ ...files, '2b.test.js': native })
  const args = ['--coverage', '2.test', '2b.test', '3.test']
  await project.run(args, { POOL: 'forks' })
  const underForks = countersOf(project)
  await project.run(args)

  expect(countersOf(project)).toEqual(underForks)
})

fullTest('V8 coverage of a rerun in watch mode is as under forks', async () => {
  async function afterEdit(pool) {
    const project = createPluginProject({
      ...files,
      'vitest.config.mjs': config({ test: coverage.replace('{', '{ enabled: true,') + pool }),
    })
    const watcher = project.watch('vitest')
    const reported = (runs) =>
      vi.waitFor(() => {
        expect(watcher.output().match(/Waiting for file changes/g)).toHaveLength(runs)
        return JSON.stringify(countersOf(project)).replaceAll(project.root, '')
      }, 120_000)
    await reported(1)
    project.write({ 'sign.js': `export ${sign.replace('n < 0', 'n <= 0')}` })
    const counters = await reported(2).finally(watcher.stop)
    return { counters: JSON.parse(counters), processes: new Set(project.notes()).size }
  }
  const underForks = await afterEdit(", pool: 'forks'")

  expect(await afterEdit('')).toEqual({ counters: underForks.counters, processes: 1 })
})
