import Module from 'node:module'
import { expect, test } from 'vitest'
import { fullTest, inFull, isFull } from '../../support/full'
import { createCachedProject } from './cached-project'

const loaded = `const isLoaded = (part) => Object.keys(require.cache).some((path) => path.includes(part))`

test.concurrent('a file that mounts nothing loads no Vue, router or store', async () => {
  const { pass } = createCachedProject({
    'plain.test.js': `${loaded}
      test('plain', () => {
        expect(['HTMLBodyElement', 'vue.cjs', 'vuex'].map(isLoaded)).toEqual([true, false, false])
      })`,
  })

  expect(await pass('vitest', ['plain.test'])).toEqual(['plain'])
})

fullTest.concurrent('accelerate: false leaves everything to Node', async () => {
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

fullTest.concurrent('a package’s import() works, before it is cached and after', async () => {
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

test.concurrent.each(['threads', ...inFull('vmThreads')])(
  'files stay isolated, and the cache is written, in the %s pool',
  async (pool) => {
    const { pass, cacheFiles } = createCachedProject()

    // With one worker, Vitest 4 runs all of a vm pool's files in one context.
    expect(await pass('vitest', [`--pool=${pool}`, '--maxWorkers=2'])).toHaveLength(9)
    expect(Object.keys(cacheFiles()).join()).toMatch(/[\\/]jsdom-\w+\.bin/)
  },
)

test.runIf(isFull && 'registerHooks' in Module)(
  'a warm cache goes through the hooks of module.registerHooks',
  async () => {
    const { pass, write } = createCachedProject({
      'node_modules/tool/index.js': `module.exports = [require('./loaded'), require('./resolved')]`,
      'node_modules/tool/loaded.js': `module.exports = 'plain'`,
      'node_modules/tool/resolved.js': `module.exports = 'plain'`,
      'node_modules/tool/other.js': `module.exports = 'hooked'`,
      'hooks.cjs': `require('node:module').registerHooks({
      resolve: (request, context, next) => next(request === './resolved' ? './other.js' : request, context),
      load: (url, context, next) => url.endsWith('tool/loaded.js')
        ? { format: 'commonjs', source: 'module.exports = "hooked"', shortCircuit: true }
        : next(url, context),
    })`,
    })
    const expectToSee = async (word: string, first = '', env = {}) => {
      write({
        'hooks.test.js': `${first}\ntest('sees', () => expect(require('tool')).toEqual(['${word}', '${word}']))`,
      })
      expect(await pass('vitest', ['hooks.test'], env)).toEqual(['sees'])
    }

    await expectToSee('plain')
    await expectToSee('hooked', `require('./hooks.cjs')`)
    await expectToSee('hooked', '', { NODE_OPTIONS: '--require ./hooks.cjs' })
    await expectToSee('plain')
  },
)
