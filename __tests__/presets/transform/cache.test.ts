import { appendFileSync, cpSync, existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { createProject, repository } from '../../support/project'
import { configWith, installed } from './jest-cases'

const typed = (from: string) =>
  `<script setup lang="ts">import type { Props } from '${from}'; defineProps<Props>()</script>`

/** Every file that the output depends on without being its source, in a state that shows `word`. */
const inputs = (word: string) => ({
  'template.html': `<p>${word}</p>`,
  'part.pug': `p ${word}`,
  'base.ts': `export interface Base { ${word}: string }`,
  '_partial.scss': `.${word} {}`,
  'handler.cjs': `exports.process = ({ componentNamespace }) => componentNamespace + '.docs = "${word}"'`,
  'note.txt': word,
  '.env': `VITE_WORD=${word}`,
  [`pages/${word}.js`]: '',
  [`aliased/${word}.ts`]: `export interface Props { ${word}: string }`,
  'aliased/base.json': `{ "compilerOptions": { "paths": { "props": ["./${word}.ts"] } } }`,
})

const project = createProject({
  ...inputs('one'),
  'jest.config.cjs': configWith(
    `{ blocks: { docs: './handler.cjs' } }`,
    `{ testEnvironment: 'node', setupFilesAfterEnv: [], reporters: ['default', './loaded.cjs'] }`,
  ),
  'loaded.cjs': `module.exports = class { onRunComplete() {
    require('node:fs').writeFileSync(__dirname + '/loaded.log', Object.keys(require.cache).join('\\n'))
  } }`,
  'types.ts': `import type { Base } from './base'; export interface Props extends Base {}`,
  'aliased/tsconfig.json': '{ "extends": "./base.json" }',
  'aliased/Aliased.vue': typed('props'),
  'First.vue': typed('./types'),
  'Second.vue': typed('./types'),
  'Src.vue': '<template src="./template.html" />',
  'Pug.vue': '<template lang="pug">include part.pug</template>',
  'Style.vue': `<template><p /></template><style module lang="scss">@import 'partial';</style>`,
  'Docs.vue': '<template><p /></template><docs>a</docs>',
  'env.js': 'export default import.meta.env.VITE_WORD',
  'glob.js': `export default Object.keys(import.meta.glob('./pages/*'))`,
  'cache.test.js': `
    const load = (name) => require('./' + name).default
    const seen = {
      'a template src': () => String(load('Src.vue').render),
      'a pug include': () => String(load('Pug.vue').render),
      'a type behind a type': () => Object.keys(load('First.vue').props),
      'a type that another component read first': () => Object.keys(load('Second.vue').props),
      'an extended tsconfig': () => Object.keys(load('aliased/Aliased.vue').props),
      'an imported stylesheet': () => Object.keys(load('Style.vue').__cssModules.$style),
      'a block handler': () => load('Docs.vue').docs,
      'a raw import': () => require('./note.txt?raw'),
      'a .env file': () => load('env.js'),
      'the files of a glob': () => load('glob.js'),
    }
    test.each(Object.keys(seen))('%s', (name) => expect(String(seen[name]())).toContain(process.env.WORD))`,
  'Scripted.vue': '<script src="./scripted.js" />',
})

const compilers =
  /node_modules\/(?:oxc-transform|acorn|eslint-scope|pug|@vue\/compiler-sfc|@vue\/babel-plugin-jsx)\//
const runs: Record<string, { passed: number; failed: string[]; compiled: boolean }> = {}
let loadedWhenCold: string
beforeAll(async () => {
  const steps = { cold: 'one', warm: 'one', changed: 'two', 'warm again': 'two' }
  for (const [step, word] of Object.entries(steps)) {
    project.write(inputs(word))
    const result = await project.run('jest', ['--runInBand'], { WORD: word })
    const tests = Object.entries(result.tests)
    if (tests.length === 0) throw new Error(result.output)
    const loaded = readFileSync(join(project.root, 'loaded.log'), 'utf8').replaceAll('\\', '/')
    loadedWhenCold ??= loaded
    runs[step] = {
      passed: tests.filter(([, { status }]) => status === 'passed').length,
      failed: tests
        .filter(([, { status }]) => status !== 'passed')
        .map(([title, { failure }]) => `${title}: ${failure}`),
      compiled: compilers.test(loaded),
    }
  }
})

test('a change in any file that the output depends on is noticed', () => {
  expect(runs.cold).toEqual({ passed: 10, failed: [], compiled: true })
  expect(runs.changed).toEqual({ passed: 10, failed: [], compiled: true })
})

test('types are followed without TypeScript, so its version does not matter', () => {
  expect(loadedWhenCold).toMatch(/@vue.compiler-sfc/)
  expect(loadedWhenCold).not.toMatch(/node_modules.typescript\W/)
})

test('the very next run loads no compiler', () => {
  expect(runs.warm).toEqual({ passed: 10, failed: [], compiled: false })
  expect(runs['warm again']).toEqual({ passed: 10, failed: [], compiled: false })
})

test('the key changes with the options, with Vue and with this package', async () => {
  const require = createRequire(import.meta.filename)
  const { root, write } = createProject({})
  async function keyOf({ options = {}, vue = '3.5.0', patch = '' }) {
    // Both versions are read once, so each call gets fresh copies, behind the same file name.
    const copy = join(root, 'node_modules/copy')
    write({ ...installed('vue', { version: vue }, {}), ...installed('copy', {}, {}) })
    cpSync(join(repository, 'dist/jest/transform.cjs'), join(copy, 'dist/jest/transform.cjs'))
    appendFileSync(join(copy, 'package.json'), patch)
    for (const path of Object.keys(require.cache)) if (path.startsWith(root)) delete require.cache[path]
    const transformer = await require(join(copy, 'dist/jest/transform.cjs')).default.createTransformer(
      options,
    )
    const config = { rootDir: root, cacheDirectory: root, moduleNameMapper: [] }
    return transformer.getCacheKey('<template />', join(root, 'A.vue'), { config, instrument: false })
  }

  const key = await keyOf({})
  expect(await keyOf({})).toBe(key)
  expect(await keyOf({ options: { scopeIds: false } })).not.toBe(key)
  expect(await keyOf({ vue: '3.5.1' })).not.toBe(key)
  expect(await keyOf({ patch: '\n' })).not.toBe(key)
})

test('watch mode relates a test to the src files, types and raw imports behind it', async () => {
  project.write({
    'by-src.test.js': `import './Scripted.vue'`,
    'by-type.test.js': `import './aliased/Aliased.vue'`,
    'by-base.test.js': `import './First.vue'`,
    'by-query.test.js': `import './quoted.js?raw'`,
    'scripted.js': '',
    'quoted.js': '',
  })
  const { output } = await project.run('jest', [
    '--listTests',
    '--json=false',
    '--findRelatedTests',
    'scripted.js',
    'aliased/two.ts',
    'quoted.js',
    'base.ts',
  ])
  // Jest 30 writes the list to the output file, and Jest 29 prints it.
  const report = join(project.root, '.report.json')
  const listed = existsSync(report) ? readFileSync(report, 'utf8') : output
  expect([...new Set(listed.match(/[\w-]+(?=\.test\.js)/g))].toSorted()).toEqual([
    'by-base',
    'by-query',
    'by-src',
    'by-type',
  ])
})
