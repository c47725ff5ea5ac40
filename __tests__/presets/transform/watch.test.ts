import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { inFull } from '../../support/full'
import { createProject, repository } from '../../support/project'
import { configWith } from './jest-cases'

/** Everything but the component and its test, in a state that shows `word`. */
const inputs = (word: string) => ({
  'template.html': `<p>${word}</p>`,
  'types.ts': `export interface Props { ${word}: string }`,
  'handler.cjs': `exports.process = ({ componentNamespace }) => componentNamespace + '.docs = "${word}"'`,
  'tsconfig.json': `{ "compilerOptions": { "paths": { "word": ["./${word}.js"] } } }`,
})

test.each(['--runInBand', ...inFull('--maxWorkers=1')])(
  'a watch run with %s sees edits behind a component',
  async (flag) => {
    const { root, write } = createProject({
      ...inputs('one'),
      'one.js': `export default 'one'`,
      'two.js': `export default 'two'`,
      'jest.config.cjs': configWith(
        `{ blocks: { docs: './handler.cjs' } }`,
        `{ testEnvironment: 'node', setupFilesAfterEnv: [], cacheDirectory: '<rootDir>/node_modules/.cache' }`,
      ),
      'Card.vue': `<template src="./template.html" /><docs>a</docs>
      <script setup lang="ts">import type { Props } from './types'; defineProps<Props>()</script>`,
      'card.test.js': `import Card from './Card.vue'
      import word from 'word'
      test('reports', () => console.log('saw', /one|two/.exec(Card.render)[0], ...Object.keys(Card.props), Card.docs, word))`,
    })
    const bin = join(repository, 'node_modules/jest/bin/jest.js')
    const jest = spawn(process.execPath, [bin, '--watchAll', '--no-watchman', flag], { cwd: root })
    const closed = once(jest, 'close')
    onTestFinished(async () => {
      jest.kill()
      await closed
    })
    let output = ''
    for (const stream of [jest.stdout, jest.stderr]) stream.on('data', (chunk) => (output += chunk))
    const printed = (pattern: RegExp) => expect.poll(() => output, { timeout: 60_000 }).toMatch(pattern)

    await printed(/saw one one one one.*Ran all test suites/s)
    write(inputs('two'))
    await printed(/saw two two two two.*Ran all test suites/s)
  },
)
