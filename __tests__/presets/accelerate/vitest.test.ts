import { expect, test } from 'vitest'
import { createCachedProject } from './cached-project'

const loaded = `const isLoaded = (part) => Object.keys(require.cache).some((path) => path.includes(part))`

test.concurrent('a file that mounts nothing loads no Vue, router or store, and little of jsdom', async () => {
  const { pass } = createCachedProject({
    'plain.test.js': `${loaded}
      test('plain', () => {
        expect(['HTMLBodyElement', 'vue.cjs', 'vuex', 'HTMLTableElement'].map(isLoaded)).toEqual([true, false, false, false])
      })`,
  })

  expect(await pass('vitest', ['plain.test'])).toEqual(['plain'])
})

test.concurrent('accelerate: false leaves everything to Node', async () => {
  const { pass, cacheFiles } = createCachedProject({
    'vitest.config.mjs': `export default {
      test: { globals: true, environment: 'vue', environmentOptions: { vue: { accelerate: false } } },
    }`,
    'plain.test.js': `${loaded}
      test('plain', () => expect(isLoaded('HTMLTableElement')).toBe(true))`,
  })

  expect(await pass('vitest', ['plain.test'])).toEqual(['plain'])
  expect(cacheFiles()).toEqual({})
})

test.concurrent('a package’s import() works, before it is cached and after', async () => {
  const { pass } = createCachedProject({
    'node_modules/importer/plain.js': `module.exports = () => import('./answer.mjs')`,
    'node_modules/importer/built.js': `module.exports = () => eval('imp' + 'ort("./answer.mjs")')`,
    'node_modules/importer/answer.mjs': 'export default 42',
    'import.test.js': `test.each(['plain', 'built'])('%s', async (name) => {
      expect((await require('importer/' + name)()).default).toBe(42)
    })`,
  })

  expect(await pass('vitest', ['import.test'])).toEqual(['plain', 'built'])
  expect(await pass('vitest', ['import.test'])).toEqual(['plain', 'built'])
})

test.concurrent.each(['threads', 'vmThreads'])(
  'files stay isolated, and the cache is written, in the %s pool',
  async (pool) => {
    const { pass, cacheFiles } = createCachedProject()

    // With one worker, Vitest 4 runs all of a vm pool's files in one context.
    expect(await pass('vitest', [`--pool=${pool}`, '--maxWorkers=2'])).toHaveLength(9)
    expect(Object.keys(cacheFiles()).join()).toMatch(/[\\/]jsdom-\w+\.bin/)
  },
)
