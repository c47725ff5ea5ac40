import { expect, test } from 'vitest'
import { fullTest } from '../../support/full'
import { config, createPluginProject, note, passing } from './plugin-project'

const library = {
  'package.json': '{ "type": "module", "imports": { "#own": "./counter.js" } }',
  'counter.js': `export let count = 0, other = 0
    export function change() { count++; [other] = [5]; return(count += 1) }
    export function shadow(count) { count = 99 }
    export { count as "a name", change as default }`,
  'reader.js': `import change, { count, other, shadow } from '#own'
    import * as all from './counter.js'
    export * from './counter.js'; export * as nested from './counter.js'; export { count as passedOn }
    export const read = () => (change(), shadow(), [count, other, all.count, all['a name']])`,
  'cycle-a.js': `import { early, late } from './cycle-b.js'
    export function hoisted() { return 'hoisted' }
    export const value = 'value'
    export const seen = [early, late()]`,
  'cycle-b.js': `import { hoisted, value } from './cycle-a.js'
    export const early = hoisted(), late = () => value`,
  'order.js': 'export default []',
  'slow.js': `import order from './order.js'\norder.push('slow begins'); await 0; order.push('slow ends')`,
  'quick.js': `import order from './order.js'\norder.push('quick')`,
  'awaits.js': `import './slow.js'; import './quick.js'; export { default } from './order.js'`,
  'arrow.js': 'const a = 1\nexport default () => a\n;[].at(0)',
  'class.js': 'export default class {}\n[].at(0)',
  'function.js': '#!/usr/bin/env node\nexport default async function* () {}',
  'left.js': 'export const clash = 1, left = 1; export default 1',
  'right.js': 'export const clash = 2',
  'stars.js': `export * from './left.js'; export * from './right.js'; export * from './stars.js'`,
  'meta.js': `export default [import.meta.url, import.meta.dirname, import.meta.resolve('./a.js'), this, typeof require]`,
  'data.json': '{ "a": 1 }',
  'json.js': `export { default } from './data.json' with { type: 'json' }`,
  'named.cjs': `exports.found = 1; exports['com' + 'puted'] = 2; Object.assign(exports, { assigned: 3 })`,
  'forward.cjs': `module.exports = require('./named.cjs')`,
  'interop.js': `import * as all from './forward.cjs'; export const names = Object.keys(all)`,
  'throws.js': `import './order.js'\nexport const fail = () => { throw new Error('late') }`,
  'broken.js': `throw new Error('on load')`,
  'early.js': `import { see } from './early-reader.js'
    export default { name: 'default' }
    export const first = 1, second = see('first'), { third, fourth = see('third') } = { third: 3 }
    { var nested = 5 }
    export class Late {}
    let evaluated
    eval('evaluated = 6')
    export { nested, evaluated }
    export const seen = [see('byDefault').name, second, fourth, see('nested'), see('Late').name, see('evaluated'), see('tooEarly')]
    export let last`,
  'early-reader.js': `import byDefault, { first, third, nested, Late, evaluated } from './early.js'
    import * as all from './early.js'
    const tooEarly = () => { try { return all.last } catch (error) { return error.name } }
    export const see = (name) => (name === 'tooEarly' ? tooEarly() : eval(name))`,
  'ring.js': `import './ring-leaf.js'; await new Promise((done) => setTimeout(done, 20)); export const ready = true`,
  'ring-leaf.js': `import { ready } from './ring.js'; export const isReady = () => ready`,
  'ring-user.js': `import { isReady } from './ring-leaf.js'; export default isReady()`,
  'ring-entry.js': `import './ring.js'; export { default } from './ring-user.js'`,
  'doomed.js': `import './doomed-leaf.js'; throw new Error('the whole cycle')`,
  'doomed-leaf.js': `import './doomed.js'`,
  'semicolons.js': `import 'node:os'
    export let count = 0, unset
    [0].at(0)
    const bump = () => count++
    [0].at(0)
    if (bump) count++
    else count--
    for (count++; count < 3; count++) count++
    (bump)()
    export default count++
    [0].at(0)`,
  'secret.cjs': 'var secret = 1',
  'lazy.js': `export const load = (name) => import(name).then(Object.keys, (error) => error.code ?? error.message)`,
}

const uses = {
  liveBindings: `(await load('reader')).read().concat((await load('reader')).passedOn, (await load('reader')).nested.count)`,
  cycle: `(await load('cycle-a')).seen`,
  topLevelAwait: `(await load('awaits')).default`,
  defaultNames: `await Promise.all(['arrow', 'class', 'function'].map(async (it) => (await load(it)).default.name))`,
  stars: `Object.keys(await load('stars'))`,
  meta: `(await load('meta')).default`,
  json: `(await load('json')).default`,
  commonJsNames: `(await load('interop')).names`,
  required: `[Object.keys(require('library/left.js')), require('library/right.js') === require('library/right.js')]`,
  spying: `await load('right').then((all) => vi.spyOn(all, 'clash', 'get')).catch((error) => error.message)`,
  assigning: `await load('right').then((all) => [Reflect.set(all, 'clash', 0), Reflect.set(all, 'a', 0), Reflect.deleteProperty(all, 'clash'), all[Symbol.toStringTag]])`,
  automock: `Object.entries(await vi.importMock('library/counter.js')).map(([name, it]) => [name, vi.isMockFunction(it)])`,
  position: `await load('throws').then(({ fail }) => fail()).catch(({ stack }) => stack.split('\\n')[1].replace(/.*\\//, ''))`,
  earlyReads: `(await load('early')).seen`,
  awaitingCycle: `(await load('ring-entry')).default`,
  failedCycle: `await load('lazy').then(async ({ load }) => [await load('./doomed.js'), await load('./doomed-leaf.js')])`,
  semicolons: `(await load('semicolons')).count`,
  wrapper: `((Module, tail = Module.wrapper[1]) => {
    Module.wrapper[1] = '; exports.secret = secret' + tail
    try { return require('library/secret.cjs').secret } finally { Module.wrapper[1] = tail }
  })(require('module'))`,
  failures: `await load('lazy').then(({ load }) => Promise.all(['./broken.js', './broken.js', 'absent'].map(load)))`,
}

const installed = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`node_modules/library/${name}`, text]))

test("packages behave as under Node's own loader", async () => {
  const seen = `{ ${Object.entries(uses).map(([name, use]) => `${name}: ${use}`)} }`
  const file = `const load = (name) => import(/* @vite-ignore */ '/node_modules/library/' + name + '.js')
    test('uses', async () => { const seen = ${seen}; ${note('{ pid: process.pid, seen }')} })`
  const project = createPluginProject({
    ...installed(library),
    'vitest.config.mjs': config({ test: `environment: 'happy-dom'` }),
    'a.test.js': file,
    'b.test.js': file,
  })

  const forks = await project.run(['a.test'], { POOL: 'forks' })
  const { notes, output } = await project.run([], { NODE_DEBUG: 'vue-test' })

  expect(forks.notes[0]?.seen, forks.output).toMatchObject({
    liveBindings: [2, 5, 2, 2, 2, 2],
    cycle: ['hoisted', 'value'],
    topLevelAwait: ['slow begins', 'quick', 'slow ends'],
    earlyReads: ['default', 1, 3, 5, 'Late', 6, 'ReferenceError'],
    awaitingCycle: true,
    failedCycle: ['the whole cycle', 'the whole cycle'],
    semicolons: 6,
    wrapper: 1,
    position: 'throws.js:2:35)',
  })
  expect(
    notes.map((it) => it.seen),
    output,
  ).toEqual([forks.notes[0].seen, forks.notes[0].seen])
  expect(notes[1].pid, output).toBe(notes[0].pid)
})

test('a package that one file rewrites is read anew for the next, in both module systems', async () => {
  const file = (next: string) => `import esm from 'library/value.mjs'
    test('reads', () => {
      ${note(`[esm, require('library/value.cjs'), process.pid]`)}
      const write = (name, text) => require('fs').writeFileSync(require.resolve('library/' + name), text)
      write('value.mjs', 'export default "${next}"')
      write('value.cjs', 'module.exports = "${next}"')
    })`
  const { notes, output } = await createPluginProject({
    ...installed({
      'package.json': '{}',
      'value.mjs': 'export default "a"',
      'value.cjs': 'module.exports = "a"',
    }),
    'vitest.config.mjs': config({ test: `environment: 'happy-dom'` }),
    'a.test.js': file('b'),
    'b.test.js': file('c'),
    'c.test.js': file('d'),
  }).run()

  expect(notes, output).toEqual(['a', 'b', 'c'].map((value) => [value, value, notes[0][2]]))
})

fullTest("a file that needs Node's own loader is run again in a plain process", async () => {
  const { passed, output } = await createPluginProject({
    ...installed({
      'package.json': '{ "type": "module" }',
      'wrong.js': `import { absent } from 'node:os'`,
      'hooked.js': `export default 'plain'`,
      'hooks.js': `export const load = (url, context, next) => url.endsWith('hooked.js')
        ? { format: 'module', source: 'export default "hooked"', shortCircuit: true } : next(url, context)`,
    }),
    'vitest.config.mjs': config({ test: `environment: 'happy-dom'` }),
    'a.test.js': `require('module').register('library/hooks.js', import.meta.url)
      test('hooks', async () => expect((await import('library/hooked.js')).default).toBe('hooked'))`,
    'b.test.js': `${passing('before the import')}
      test('error', () => expect(import('library/wrong.js')).rejects.toThrow("does not provide an export named 'absent'"))`,
  }).run()

  expect(passed, output).toEqual(['hooks', 'before the import', 'error'])
  expect(output).toContain('3 passed (3)')
})

fullTest('a package that Node would refuse is refused', async () => {
  const refused = {
    assigns: [`import { value } from './value.js'; value = 2`, 'Assignment to constant variable'],
    early: [`import { late as early } from './early.js'; export const late = early`, 'before initialization'],
    options: [`await import('./value.js', 1)`, 'must be an object'],
  }
  const cases = Object.entries(refused)
  const { passed, output } = await createPluginProject({
    ...installed({
      'package.json': '{ "type": "module" }',
      'value.js': 'export let value = 1',
      ...Object.fromEntries(cases.map(([name, [source]]) => [`${name}.js`, source])),
    }),
    ...Object.fromEntries(
      cases.map(([name, [, message]]) => [
        `${name}.test.js`,
        `test('${name}', () => expect(import('library/${name}.js')).rejects.toThrow('${message}'))`,
      ]),
    ),
    'vitest.config.mjs': config({ test: `environment: 'happy-dom'` }),
  }).run()

  expect(passed, output).toEqual(Object.keys(refused))
})
