import { installed, jestCases } from './jest-cases'

jestCases({
  'tsconfig.json': '{}',
  ...installed(
    '@mswjs/interceptors',
    { type: 'module', main: 'index.js' },
    {
      'index.js': `import 'node:net'\nexport const turn = () => new Promise((resolve) => setImmediate(resolve))`,
    },
  ),
  'immediates.test.js': `import { turn } from '@mswjs/interceptors'
    test("msw's interceptors have setImmediate, and the window does not", async () => {
      await turn()
      expect(typeof setImmediate).toBe('undefined')
    })`,
  'src/math.ts': `
    export function add(a: number, b: number) { return a + b }
    export const LIMIT = 3
    export let count = 0
    export const bump = () => ++count
    export const self = function (this: unknown) { return this }
    export const { a, b: [b] } = { a: 1, b: [2] }
    export enum Colour { Red, Green }
    export default class Sum {}`,
  'src/barrel.js': `
    export * from './math'
    export * as math from './math'
    export { default as Sum, add as plus } from './math'
    export const LIMIT = 'own'
    const odd = 1
    export { odd as 'odd name' }`,
  'src/uses-math.ts': `import { add, LIMIT } from './math.js'
    export const total = () => add(1, LIMIT)`,
  'src/even.js': `import odd, { name } from './odd'
    export default function (n) { return n === 0 || odd(n - 1) }
    export const label = 'even'
    export const other = () => name`,
  'src/odd.js': `import even, { label } from './even'
    export const early = [typeof even, label]
    export const name = 'odd'
    export default (n) => n !== 0 && even(n - 1)`,
  'src/shape.ts': `export default interface Shape { sides: number }
    export interface Box { shape: Shape }`,
  'src/only-types.d.ts': 'export type Id = string',
  'src/own-names.mjs': `
    import { createRequire } from 'node:module'
    import * as url from 'node:url'
    const require = createRequire(import.meta.url)
    const __filename = url.fileURLToPath(import.meta.url), exports = 1, module = 2
    var __require, __exportAll, _default, Object, Proxy
    export default [__filename, require('./legacy.cjs').octal, exports + module]`,
  'src/legacy.cjs': `// no import here
    module.exports = { octal: 010, later: () => import('./math'), read: () => 'real' }`,
  'src/uses-legacy.js': `import { read } from './legacy.cjs'
    export default () => read()`,
  'src/late-import.js': `export const seen = add(1, 1)
    import { add } from './math'
    ;[1].forEach(() => {})`,
  'src/asi.js': `import { bump, LIMIT, add } from './math'
    const first = 1
    bump()
    if (!first) bump()
    function shadow(LIMIT) { { const add = 5; return LIMIT + add } }
    const { fallback = LIMIT } = {}
    export default { LIMIT, shadowed: shadow(1), fallback, key: { add: 1 }.add, tag: add\`x\` }`,
  'src/data.json': '{ "n": 1 }',
  'src/attributes.ts': `import older from './data.json' assert { type: 'json' }
    import newer from './data.json' with { type: 'json' }
    export default older.n + newer.n`,
  'src/disposal.js': `export const log = []
    Symbol.dispose ??= Symbol.for('Symbol.dispose')
    { using handle = { [Symbol.dispose]: () => log.push('closed') } }`,

  ...installed(
    'esm-only',
    { type: 'module', exports: './index.js' },
    {
      'index.js': `import{two}from"./two.mjs";import cjs from"plain-cjs";const four=two*cjs.two;export{four};export default"esm"`,
      'two.mjs': 'export const two = 2',
    },
  ),
  ...installed(
    'import-only',
    { type: 'module', exports: { '.': { import: './index.js' } } },
    {
      'index.js': `export default 'import condition'`,
    },
  ),
  ...installed('unmarked', {}, { 'index.js': `export const marked = false` }),
  ...installed(
    'plain-cjs',
    {},
    { 'index.js': `exports.two = 2; exports.source = function () { return  1 }` },
  ),
  ...installed(
    'raw-ui',
    { main: 'Badge.vue' },
    {
      'Badge.vue': `<script setup lang="ts">import './badge.css'; import { text } from './text'</script><template>{{ text }}</template>`,
      'text.ts': `export const text: string = 'badge'`,
      'badge.css': '.badge {}',
    },
  ),

  'modules.test.ts': `
    import * as math from './src/math'
    import * as barrel from './src/barrel'
    import * as legacy from './src/legacy.cjs'
    import { count, bump, self } from './src/math'
    import { total } from './src/uses-math'
    import Shape, { Box } from './src/shape'
    import { Id } from './src/only-types'
    import { mount } from '@vue/test-utils'
    afterEach(() => jest.restoreAllMocks())

    test('every form of export arrives', () => {
      expect([math.a, math.b, math.Colour.Green, math.default.name]).toEqual([1, 2, 1, 'Sum'])
      expect(barrel).toMatchObject({ LIMIT: 'own', plus: math.add, add: math.add, Sum: math.default, 'odd name': 1 })
      expect(barrel.math.LIMIT).toBe(3)
      expect(barrel.default).toBeUndefined()
    })
    test('an exported variable stays live', () => {
      const before = count
      bump()
      expect([count, barrel.count]).toEqual([before + 1, before + 1])
    })
    test('an imported function is called without a this', () => expect(self()).toBeUndefined())
    test('types are imported without import type', () => {
      const box: Box & { id?: Id } = { shape: { sides: 4 } as Shape }
      expect(require('./src/shape')).toEqual({})
    })
    test('spyOn and replaceProperty on an export reach its importers', () => {
      jest.replaceProperty(math, 'LIMIT', 10)
      expect(total()).toBe(11)
      jest.spyOn(math, 'add').mockReturnValue(-1)
      expect(total()).toBe(-1)
      jest.restoreAllMocks()
      expect(total()).toBe(4)
    })
    test('spyOn works on a re-export', () => {
      jest.spyOn(barrel, 'plus').mockReturnValue(0)
      expect(require('./src/barrel').plus(1, 1)).toBe(0)
    })
    test('spyOn on the namespace of a CommonJS module reaches its importers', () => {
      jest.spyOn(legacy, 'read').mockReturnValue('spied')
      expect(require('./src/uses-legacy').default()).toBe('spied')
    })
    test('modules in a cycle find functions ready and constants undefined', () => {
      expect(require('./src/even').default(4)).toBe(true)
      expect(require('./src/odd').early).toEqual(['function', undefined])
      expect(require('./src/even').other()).toBe('odd')
    })
    test('a module may declare require, exports and __filename', () => {
      expect(require('./src/own-names.mjs').default).toEqual([require.resolve('./src/own-names.mjs'), 8, 3])
    })
    test('sloppy CommonJS runs, with dynamic imports', async () => {
      expect((await legacy.later()).LIMIT).toBe(3)
      await expect(import('./missing')).rejects.toThrow('Cannot find module')
    })
    test('an import is ready above its statement', () => expect(require('./src/late-import').seen).toBe(2))
    test('shadowing, shorthands and missing semicolons keep their meaning', () => {
      const before = count
      expect(require('./src/asi').default).toEqual({ LIMIT: 3, shadowed: 6, fallback: 3, key: 1, tag: 'xundefined' })
      expect(count).toBe(before + 1)
    })
    test('syntax that is newer than Node is lowered', () => expect(require('./src/disposal').log).toEqual(['closed']))
    test('import attributes work in both spellings', () => expect(require('./src/attributes').default).toBe(2))
    test('ES module packages load with no list', () => {
      expect(require('esm-only')).toEqual({ four: 4, default: 'esm' })
      expect(require('unmarked').marked).toBe(false)
    })
    test('a package that exports only for import loads', () => {
      expect(require('import-only').default).toBe('import condition')
    })
    test('a CommonJS package is run as written', () => {
      expect(String(require('plain-cjs').source)).toBe('function () { return  1 }')
    })
    test('a package of raw components loads', () => expect(mount(require('raw-ui').default).text()).toBe('badge'))
    test('Vue Router and Pinia load', () => {
      expect(jest.requireActual('vue-router').createRouter).toBeInstanceOf(Function)
      expect(jest.requireActual('pinia').createPinia().state.value).toEqual({})
    })`,

  'src/api.ts': `export const get = () => 'real'`,
  'src/db.ts': `export const query = () => 'real'`,
  'src/clock.ts': `export const now = () => 'real'`,
  'src/log.ts': `export const log = () => 'real'`,
  'src/mail.ts': `export const send = () => 'real'`,
  'src/__mocks__/mail.ts': `export const send = () => 'manual'`,
  'src/Child.vue': '<template>real</template>',
  'src/Parent.vue': `<script setup>import Child from './Child.vue'</script><template><Child /></template>`,
  'mocks.test.ts': `
    import { get } from './src/api'
    jest.mock('./src/db', () => { assigned = jest.fn(() => 'assigned'); return { query: assigned } })
    import { query } from './src/db'
    import { add, LIMIT } from './src/barrel'
    import { send } from './src/mail'
    import Parent from './src/Parent.vue'
    import { mount } from '@vue/test-utils'
    const mockNow = ((value) => () => value)('prepared')
    import { now } from './src/clock'

    let assigned: jest.Mock
    const TEXT = 'constant'
    const mockGet = jest.fn().mockReturnValue('mocked')
    jest.mock('./src/api', () => ({ get: () => TEXT, other: mockGet })).mock('./src/mail')
    jest.mock('@/barrel')
    jest.mock('./src/clock', () => ({ now: mockNow }))
    jest.mock('./src/Child.vue', () => ({ render: () => 'stub' }))

    test('a mock below the imports is hoisted with the constants it uses', () => {
      expect([get(), require('./src/api').other()]).toEqual(['constant', 'mocked'])
    })
    test('a factory assigns a variable that is declared further down', () => {
      expect(query()).toBe('assigned')
      expect(assigned).toHaveBeenCalledTimes(1)
    })
    test('code above an import prepares its mock', () => expect(now()).toBe('prepared'))
    test('an automock by alias covers re-exports', () => {
      expect([jest.isMockFunction(add), LIMIT]).toEqual([true, 'own'])
    })
    test('a chained mock finds __mocks__', () => expect(send()).toBe('manual'))
    test('a component is replaced by a plain object', () => expect(mount(Parent).text()).toBe('stub'))
    test('a mock is hoisted within its block', () => {
      const { log } = require('./src/log')
      jest.mock('./src/log', () => ({ log: () => 'inner' }))
      expect(log()).toBe('inner')
    })`,
  'globals.test.js': `/** @jest-environment node */
    import { get } from './src/api'
    import { query } from './src/db'
    import { jest as runner, expect, test } from '@jest/globals'
    import * as all from '@jest/globals'
    runner.mock('./src/api', () => ({ get: runner.fn(() => 'renamed') }))
    all.jest.mock('./src/db', () => ({ query: () => 'namespace' }))

    test('mocks from @jest/globals are hoisted', () => expect([get(), query()]).toEqual(['renamed', 'namespace']))
    test('a file can ask for the node environment', () => expect(typeof document).toBe('undefined'))`,
  'commonjs.test.js': `'use strict'
    const { get } = require('./src/api')
    jest.mock('./src/api', () => ({ get: () => 'mocked' }))

    test('a mock is hoisted in CommonJS, below the directive', () => {
      expect([get(), (function () { return this })()]).toEqual(['mocked', undefined])
    })`,
})
