import { expect, test } from 'vitest'
import { installed, jestCases } from './jest-cases'

const project = jestCases({
  'src/icons/pear.js': `export default 'pear'`,
  'src/icons/.hidden.js': '',
  'src/icons/logo.svg': '',
  'src/icons/[more]/index.ts': `export default 'plum' as string`,
  'src/plain.cjs': `module.exports = require.context('./icons', false, /\\.js$/)`,
  'src/List.vue': `<script lang="ts">export default { names: (require as any).context('@/icons', false).keys() }</script>`,
  'src/own.js': `if (!require.context) require.context = () => 'own'
    module.exports = require.context('./icons')`,
  ...installed('flags', {}, { 'svg/fr.svg': '' }),
  'context.test.js': `
    const all = require.context('./src/icons')

    test('a context lists the files that pass its filter, and loads them', () => {
      const icons = require('./src/plain.cjs')
      expect(icons.keys()).toEqual(['./pear.js'])
      expect(icons('./pear.js')).toBe(require('./src/icons/pear'))
      expect(icons.resolve('./pear.js')).toBe(require.resolve('./src/icons/pear'))
    })
    test('by default it takes subfolders too, but no hidden file', () => {
      expect(all.keys()).toEqual(['./[more]/index.ts', './logo.svg', './pear.js'])
    })
    test('a name needs no extension where the filter needs none', () => {
      expect([all('./pear').default, all('./[more]').default]).toEqual(['pear', 'plum'])
      expect(() => require('./src/plain.cjs')('./pear')).toThrow("Cannot find module './pear'")
    })
    test('the folder may be an alias, a package or a name with brackets', () => {
      expect(require('./src/List.vue').default.names).toEqual(['./logo.svg', './pear.js'])
      expect(require.context('flags/svg').keys()).toEqual(['./fr.svg'])
      expect(require.context('./src/icons/[more]/').keys()).toEqual(['./index.ts'])
    })
    test('a lazy context gives promises', async () => {
      await expect(require.context('./src/icons', true, /js$/g, 'lazy')('./pear.js')).resolves.toEqual({ default: 'pear' })
    })
    test('a call that webpack would refuse says why, when it runs', () => {
      const folder = './src'
      expect(() => require.context(folder)).toThrow('must be literals, as under webpack')
      expect(() => require.context('./nowhere')).toThrow('cannot find the folder "./nowhere"')
    })
    test('a file keeps a require.context of its own', () => {
      expect(require('./src/own')).toBe('own')
      expect(((require) => require.context('./src'))({ context: () => 'local' })).toBe('local')
    })`,
})

test('a file that is added later is listed, and is related to the test', async () => {
  project.write({ 'src/icons/quince.js': '' })

  const { tests } = await project.run('jest', ['--findRelatedTests', 'src/icons/quince.js'])

  expect(tests['a context lists the files that pass its filter, and loads them']?.failure).toContain(
    './quince.js',
  )
})
