import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { configWith, installed, jestCases } from './jest-cases'

const esmOnly = installed('esm-only', { type: 'module' }, { 'index.js': `export default 'esm'` })

describe('beside settings of the user', () => {
  const store = 'node_modules/.pnpm'
  const project = jestCases({
    'jest.config.cjs': `module.exports = {
      preset: 'vitest-environment-vue',
      injectGlobals: false,
      transform: { '\\\\.(js|svg)$': './own-transform.cjs' },
      transformIgnorePatterns: ['/node_modules/(?!listed/)'],
      moduleNameMapper: { '^answer$': '<rootDir>/answer.ts', '\\\\.css$': '<rootDir>/answer.ts' },
      setupFilesAfterEnv: ['./setup.ts'],
      globalSetup: './global-setup.ts',
      testEnvironmentOptions: { url: 'http://localhost/own' },
    }`,
    'own-transform.cjs': `exports.process = (code, file) => {
      require('node:fs').appendFileSync(__dirname + '/seen.log', file + '\\n')
      return { code: 'module.exports = "own"' }
    }`,
    'answer.ts': 'export default 42 as number',
    'setup.ts': '(globalThis as any).prepared = true',
    'global-setup.ts': `import answer from './answer'
      export default (): void => { process.env.ANSWER = String(answer) }`,
    'icon.svg': '',
    'own.js': '',
    'real.css': '.real {}',
    'Styled.vue': '<template><p /></template><style module src="./real.css" />',
    ...esmOnly,
    ...installed('plain-cjs', {}, { 'index.js': `module.exports = 'cjs'` }),
    ...installed('listed', {}, { 'index.js': '' }),
    [`${store}/outer@1/node_modules/outer/package.json`]: '{ "type": "module" }',
    [`${store}/outer@1/node_modules/outer/index.js`]: `export { default } from 'inner'`,
    [`${store}/inner@1/node_modules/inner/package.json`]: '{ "type": "module" }',
    [`${store}/inner@1/node_modules/inner/index.js`]: `export default 'pnpm'`,
    'packages/ui/package.json': '{ "name": "ui", "exports": "./src/Button.vue" }',
    'packages/ui/src/Button.vue': `<script setup>import label from '@/label'</script><template>{{ label }}</template>`,
    'packages/ui/src/label.ts': `export default 'workspace'`,
    'own.test.ts': `
      import { expect, jest, test } from '@jest/globals'
      import { mount } from '@vue/test-utils'
      import mocked from './packages/ui/src/Button.vue?raw'
      jest.mock('./packages/ui/src/Button.vue?raw', () => 'mocked')

      test('mocks are hoisted without injected globals', () => expect(mocked).toBe('mocked'))
      test('their transform wins for their files and the packages they list', () => {
        expect([require('./own.js'), require('./icon.svg'), require('listed')]).toEqual(['own', 'own', 'own'])
      })
      test('other packages load all the same', () => {
        expect([require('esm-only').default, require('plain-cjs')]).toEqual(['esm', 'cjs'])
      })
      test('their mapper, setup files and environment options apply', () => {
        expect([require('answer').default, globalThis.prepared, process.env.ANSWER, location.pathname]).toEqual([42, true, '42', '/own'])
      })
      test('a mapper that stubs styles leaves a src alone', () => {
        expect(require('./Styled.vue').default.__cssModules.$style).toEqual({ real: 'real' })
      })
      test('the links of pnpm and of a workspace are followed', () => {
        expect([require('outer').default, mount(require('ui').default).text()]).toEqual(['pnpm', 'workspace'])
      })`,
  })
  for (const [link, target] of [
    ['node_modules/outer', `${store}/outer@1/node_modules/outer`],
    [`${store}/outer@1/node_modules/inner`, `${store}/inner@1/node_modules/inner`],
    ['node_modules/ui', 'packages/ui'],
  ] as const) {
    mkdirSync(dirname(join(project.root, link)), { recursive: true })
    symlinkSync(join(project.root, target), join(project.root, link), 'junction')
  }

  test('their transform is given no other file', () => {
    const seen = readFileSync(join(project.root, 'seen.log'), 'utf8').trim().split('\n')
    expect(seen.map((file) => relative(project.root, file))).toEqual([
      'own.js',
      'icon.svg',
      join('node_modules/listed/index.js'),
    ])
  })
})

test('compileDependencies: false leaves packages to transformIgnorePatterns', async () => {
  const { tests } = await createProject({
    ...esmOnly,
    ...installed('listed', { type: 'module' }, { 'index.js': 'export default 1' }),
    'jest.config.cjs': configWith(
      '{ compileDependencies: false }',
      `{ transformIgnorePatterns: ['/node_modules/(?!listed/)'], testEnvironment: 'node', setupFilesAfterEnv: [] }`,
    ),
    'a.test.js': `test.each(['listed', 'esm-only'])('%s', (name) => void require(name))`,
  }).run('jest')

  expect(tests.listed?.status).toBe('passed')
  expect(tests['esm-only']?.failure).toMatch(/Must use import|Unexpected token 'export'/)
})
