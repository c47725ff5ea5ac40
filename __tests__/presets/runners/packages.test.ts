import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject, repository } from '../../support/project'

const linked = ['vitest-environment-vue', 'vue', '@vue/test-utils']
const vuex = `{ "name": "vuex", "version": "4.1.0" }`

test('npm is given no range for an optional peer, which it would have to satisfy even if unused', () => {
  const manifest = join(repository, 'node_modules/vitest-environment-vue/package.json')
  const { peerDependencies, peerDependenciesMeta } = JSON.parse(readFileSync(manifest, 'utf8'))

  expect(Object.keys(peerDependencies)).toEqual(['vue'])
  // Yarn and pnpm take these for optional peers of any version.
  expect(Object.keys(peerDependenciesMeta)).toEqual(
    expect.arrayContaining(['jest', 'vitest', 'pinia', 'vue-router', 'vuex']),
  )
})

test('a library is found through Jest’s modulePaths', async () => {
  const { code, output } = await createProject(
    {
      'jest.config.cjs': `module.exports = ${JSON.stringify({ preset: 'vitest-environment-vue', modulePaths: [join(repository, 'node_modules')] })}`,
      'a.test.js': `import { mockStore } from 'vitest-environment-vue'
        test('a', () => expect(mockStore({ state: { n: 1 } }).state.n).toBe(1))`,
    },
    { linked },
  ).run('jest')

  expect(code, output).toBe(0)
})

test('a library that only NODE_PATH offers, as pnpm’s does, is not the project’s', async () => {
  const project = createProject(
    {
      'hoisted/vuex/package.json': vuex,
      'a.test.js': `import { mockStore } from 'vitest-environment-vue'
        test('a', () => expect(mockStore).toThrow('npm install vuex'))`,
    },
    { linked },
  )
  const { code, output } = await project.run('jest', [], { NODE_PATH: join(project.root, 'hoisted') })

  expect(code, output).toBe(0)
})
