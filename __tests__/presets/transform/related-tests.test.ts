import { expect, test } from 'vitest'
import { createProject } from '../../support/project'
import { configWith } from './jest-cases'

const importers = {
  'relative.js': `export default import.meta.glob('./locales/*.js', { eager: true })`,
  'typed.ts': `export default import.meta.glob<() => { a: string }>(
    // Each language (but German).
    ['./locales/*.js', '!**/de.js'],
  ) as object`,
  'root.js': `export default import.meta.glob('/src/locales/*.js')`,
  'at.js': `export default import.meta.glob('@/locales/**')`,
  'mapped.js': `export default import.meta.glob('~words/*.js')`,
  'based.js': `export default import.meta.glob('./*.js', { base: './locales' })`,
  'component.vue': `<script setup>const all = import.meta.glob('./locales/*.js')</script><template>it's</template>`,
  'variable.js': 'export default (name) => import(`./locales/${name}.js`)',
  'bare.js': 'export default (name) => import(`./locales/${name}`)',
}
const unrelated = {
  'other.js': `export default import.meta.glob('./icons/*.js')`,
  'broken.js': `export default [import.meta.glob('nowhere/*'), import.meta.glob([name])]`,
}

const project = createProject({
  'jest.config.cjs': configWith(
    `{ alias: { '~words': './src/locales' } }`,
    `{ testEnvironment: 'node', setupFilesAfterEnv: [] }`,
  ),
  'src/locales/en.js': 'export default {}',
  ...Object.fromEntries(
    Object.entries({ ...importers, ...unrelated }).flatMap(([name, source]) => [
      [`src/${name}`, source],
      [`${name}.test.js`, `test('${name}', () => expect(() => import('./src/${name}')).toBeDefined())`],
    ]),
  ),
})

async function importersOf(file: string): Promise<string[]> {
  const { tests } = await project.run('jest', ['--runInBand', '--findRelatedTests', file])
  return Object.keys(tests).toSorted()
}

test('a test is related to the files of a glob, also to one that is added later', async () => {
  const all = Object.keys(importers).toSorted()
  expect(await importersOf('src/locales/en.js')).toEqual(all)

  project.write({ 'src/locales/de.js': 'export default {}' })

  expect(await importersOf('src/locales/de.js')).toEqual(all.filter((name) => name !== 'typed.ts'))
})
