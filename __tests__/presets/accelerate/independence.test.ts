import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { repository } from '../../support/project'

test('the setup file and the matchers hold none of the accelerations', () => {
  // esbuild heads each bundled file with its path.
  const accelerates = (file: string) =>
    /\/\/ presets\/(?:node|jest)\/accelerate\//.test(readFileSync(join(repository, 'dist', file), 'utf8'))
  const bundles = [
    'jest/environment.cjs',
    'jest/build/setup.cjs',
    'vitest/dist/setup.mjs',
    'matchers.cjs',
    'matchers.mjs',
  ]

  expect(bundles.filter(accelerates)).toEqual(['jest/environment.cjs'])
})
