import { describe } from 'vitest'
import { configWith, installed, jestCases } from './jest-cases'

const both = { import: './main.js', require: './main.cjs' }
const onlyImport = { import: './more/extra.js' }
const dual = (name: string, exports: object, files: Record<string, string> = {}) =>
  installed(
    name,
    { type: 'module', exports: { '.': both, ...exports } },
    {
      'key.js': 'export const key = Symbol()',
      'main.js': `export { key } from './key.js'; export const build = 'es'`,
      'main.cjs': `exports.key = Symbol(); exports.build = 'commonjs'`,
      'more/extra.js': `export { key } from '../key.js'`,
      ...files,
    },
  )
const shares = dual('shares', { './extra': onlyImport })

describe('with the default options', () => {
  jestCases({
    ...shares,
    ...dual('@scope/wild', { './*': { import: './more/*.js' } }),
    ...dual('apart', { './extra': onlyImport }, { 'more/extra.js': `export { key } from 'apart'` }),
    ...dual('split', { './extra': onlyImport, './lib': { require: './main.cjs' } }),
    ...dual(
      'callable',
      { './extra': onlyImport },
      {
        'main.js': `import './key.js'; export default () => 'es'`,
        'main.cjs': `module.exports = () => 'commonjs'`,
      },
    ),
    ...installed('user', {}, { 'index.js': `exports.key = require('shares').key` }),
    'builds.test.js': `
      import { flushPromises, mount } from '@vue/test-utils'
      import * as VueRouter from 'vue-router'
      import { DataLoaderPlugin, defineBasicLoader } from 'vue-router/experimental'

      test('a package with an entry that is only for import loads once', () => {
        expect(require('shares').key).toBe(require('shares/extra').key)
        expect(require('user').key).toBe(require('shares/extra').key)
        expect(require('@scope/wild').key).toBe(require('@scope/wild/extra').key)
      })
      test('a package keeps its CommonJS build if that entry shares no file with the others', () => {
        expect([require('apart').build, require('apart/extra').key]).toEqual(['commonjs', require('apart').key])
      })
      test('a package keeps its CommonJS build if the other cannot stand in for it', () => {
        expect([require('split').build, require('callable')()]).toEqual(['commonjs', 'commonjs'])
      })
      test('a data loader of Vue Router finds the router', async () => {
        const useFruit = defineBasicLoader(async () => 'pear')
        const Page = { setup: () => ({ fruit: useFruit().data }), template: '{{ fruit }}' }
        const routes = [{ path: '/', component: Page, meta: { loaders: [useFruit] } }]
        const router = VueRouter.createRouter({ history: VueRouter.createMemoryHistory(), routes })
        await router.push('/')
        const wrapper = mount(Page, { global: { plugins: [[DataLoaderPlugin, { router }], router] } })
        await flushPromises()
        expect(wrapper.text()).toBe('pear')
      })
      test('an export of such a package can be spied on', () => {
        const real = VueRouter.useRoute
        const spy = jest.spyOn(VueRouter, 'useRoute').mockReturnValue('spied')
        expect(require('vue-router').useRoute()).toBe('spied')
        spy.mockRestore()
        expect(VueRouter.useRoute).toBe(real)
      })`,
    'mocked.test.js': `
      import { useRoute } from 'vue-router'
      jest.mock('vue-router')

      test('such a package can be automocked', () => expect(jest.isMockFunction(useRoute)).toBe(true))`,
  })
})

describe('where require cannot load ES modules', () => {
  const check = (title: string) => `test('${title}', () => expect(require('shares').build).toBe('commonjs'))`
  const env = { NODE_OPTIONS: '--experimental-vm-modules' }
  jestCases({ ...shares, 'a.test.js': check('ES module mode keeps the CommonJS build') }, [], env)
  jestCases({
    ...shares,
    'jest.config.cjs': configWith('{ compileDependencies: false }'),
    'a.test.js': check('compileDependencies: false keeps the CommonJS build'),
  })
})
