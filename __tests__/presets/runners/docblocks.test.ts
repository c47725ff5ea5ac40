import { describe, expect, test } from 'vitest'
import { fullTest } from '../../support/full'
import { copyPackageInto, createProject } from '../../support/project'

// In two parts, or Vitest would read it as this file's own.
const docblock = (options) => `/** @jest-environment${'-options'} ${JSON.stringify(options)}\n */\n`

const jsdom = { url: 'https://shop.test/', referrer: 'https://search.test/' }
const vue = { container: 'root', teleportTargets: ['toasts'], cleanup: { storage: false } }

const ids = '[...document.body.children].map((div) => div.id)'
const leaves = (title, expected) => `
  test('${title} makes a mess', () => { localStorage.setItem('a', ''); document.title = 'mess'; location.hash = 'mess' })
  test('${title}', () => expect([localStorage.length, document.title, location.hash]).toEqual(${JSON.stringify(expected)}))`

function projectWith({ files, options = vue, vitest = {} }) {
  const test = { environment: 'vue', globals: true, environmentOptions: { jsdom, vue: options }, ...vitest }
  return createProject({
    'jest.config.cjs': `module.exports = ${JSON.stringify({ preset: 'vitest-environment-vue', testEnvironmentOptions: { ...jsdom, vue: options } })}`,
    'vitest.config.mjs': `export default ${JSON.stringify({ server: { fs: { allow: ['../..'] } }, test })}`,
    ...files,
  })
}

async function expectToPass(project, runner, count, args = []) {
  const { code, output, tests } = await project.run(runner, ['--maxWorkers=1', ...args])
  expect(code, output).toBe(0)
  expect(Object.keys(tests)).toHaveLength(count)
}

const withTargets = (also = '') => `${docblock({ vue: { teleportTargets: ['modals'] } })}
  test('targets', () => {
    expect([location.href, ${ids}]).toEqual(['https://shop.test/', ['root', 'modals']])
    ${also}
  })`

describe.each(['jest', 'vitest'])('under %s', (runner) => {
  test('a docblock changes what it names, at any depth, and keeps the rest of the config', async () => {
    const files = {
      'targets.test.js': withTargets(`expect(document.referrer).toBe('https://search.test/')`),
      'nested.test.js': docblock({ vue: { cleanup: { dom: false } } }) + leaves('nested', [1, 'mess', '']),
      'whole.test.js': docblock({ vue: { cleanup: true } }) + leaves('whole', [0, '', '']),
      'url.test.js': `${docblock({ url: 'https://other.test/', userAgent: 'Robot' })}
        test('url', () => expect([location.href, navigator.userAgent, document.referrer, ${ids}])
          .toEqual(['https://other.test/', 'Robot', 'https://search.test/', ['root', 'toasts']]))`,
      'none.test.js': `test('none', () => expect(${ids}).toEqual(['root', 'toasts']))`,
    }
    await expectToPass(projectWith({ files }), runner, 7)
  })

  fullTest('a docblock turns on one kind of cleanup where the config has none', async () => {
    const files = {
      'a.test.js': docblock({ vue: { cleanup: { url: true } } }) + leaves('one', [1, 'mess', '']),
    }
    await expectToPass(projectWith({ files, options: { cleanup: false } }), runner, 2)
  })

  test('a wrong option in a docblock fails, and names the nearest valid one', async () => {
    const files = { 'a.test.js': `${docblock({ vue: { atach: false } })} test('a', () => {})` }
    const { code, output } = await projectWith({ files }).run(runner)
    expect(code).toBe(1)
    expect(output).toContain('unknown option "atach". Did you mean "attach"?')
  })
})

describe('under Vitest alone', () => {
  fullTest('a vm pool keeps the config’s URL and our options', async () => {
    const project = projectWith({ files: { 'a.test.js': withTargets() } })
    await expectToPass(project, 'vitest', 1, ['--pool=vmThreads'])
  })

  fullTest('our options merge over the project’s own DOM', async () => {
    const files = {
      'a.test.js': `${docblock({ vue: { teleportTargets: ['modals'] } })} test('a', () => expect(${ids}).toEqual(['root', 'modals']))`,
      'b.test.js': `${docblock({ url: 'https://other.test/' })} test('b', () => expect(${ids}).toEqual(['root', 'toasts']))`,
    }
    const vitest = { environment: 'jsdom', setupFiles: ['vitest-environment-vue/setup'] }
    const project = projectWith({ files, vitest })
    copyPackageInto(project.root)
    await expectToPass(project, 'vitest', 2)
  })

  fullTest('an undefined option of jsdom means its default', async () => {
    const files = {
      'vitest.config.mjs': `export default { test: { environment: 'vue', globals: true,
        environmentOptions: { jsdom: { url: undefined, pretendToBeVisual: undefined } } } }`,
      'a.test.js': `test('a', () => expect([location.href, document.hidden]).toEqual(['http://localhost:3000/', false]))`,
    }
    await expectToPass(projectWith({ files }), 'vitest', 1)
  })
})

fullTest(
  'under a Jest runtime of another shape, a docblock’s options apply and a warning says that only they do',
  async () => {
    const { code, output } = await projectWith({
      files: {
        'jest.config.cjs': `module.exports = { preset: 'vitest-environment-vue', runtime: '<rootDir>/runtime.cjs' }`,
        'runtime.cjs': `const Runtime = module.parent.require('jest-runtime').default
        module.exports = class extends Runtime {}
        module.exports.prototype.resetModules = Runtime.prototype.resetModules`,
        'a.test.js': `${docblock({ vue: { container: 'own' } })} test('a', () => expect(${ids}).toEqual(['own']))`,
      },
    }).run('jest')

    expect(code, output).toBe(0)
    expect(output).toContain("only the docblock's apply")
  },
)
