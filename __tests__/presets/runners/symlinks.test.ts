// Stryker's sandbox, a git worktree and a CI cache all give a project a `node_modules` that links to a folder outside it.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fullTest, inFull } from '../../support/full'
import { createProject, repository } from '../../support/project'

const testFile = `import { mount } from '@vue/test-utils'
  test.each([1, 2])('records and cleans up (%i)', () => {
    expect(document.body.textContent).toBe('')
    const wrapper = mount({ template: '<p>Hello</p>', emits: ['ready'], mounted() { this.$emit('ready') } })
    expect(wrapper).toHaveEmitted('ready')
    expect(document.body.textContent).toBe('Hello')
  })`

const withPlugin = (options = {}) => `import { vueTest } from 'vitest-environment-vue/plugin'
  export default { plugins: [vueTest()], test: ${JSON.stringify({ globals: true, maxWorkers: 1, ...options })} }`
const withEnvironment = (options = {}) =>
  `export default { test: ${JSON.stringify({ environment: 'vue', globals: true, ...options })} }`

/** A project outside the repository, whose `node_modules` is a link to the repository's. */
function createLinkedProject(files) {
  const project = createProject({ 'a.test.js': testFile, 'b.test.js': testFile, ...files }, { linked: [] })
  symlinkSync(join(repository, 'node_modules'), join(project.root, 'node_modules'), 'junction')
  return project
}

async function expectToPass(project, runner = 'vitest') {
  const { code, output, tests } = await project.run(runner)

  expect(code, output).toBe(0)
  expect(Object.values(tests).map(({ status }) => status)).toEqual(['passed', 'passed'])
}

test.each([
  ['the plugin', withPlugin()],
  ...inFull(
    ['the plugin over jsdom', withPlugin({ environment: 'jsdom' })],
    ['the plugin beside the setup entry', withPlugin({ setupFiles: ['vitest-environment-vue/setup'] })],
    ['the environment', withEnvironment()],
    ['the environment in threads', withEnvironment({ pool: 'threads' })],
  ),
])('a linked node_modules works with %s', async (_, config) => {
  await expectToPass(createLinkedProject({ 'vitest.config.mjs': config }))
})

test('a linked node_modules works with the Jest preset', async () => {
  await expectToPass(createLinkedProject({}), 'jest')
})

fullTest('a linked node_modules works with the plugin where our folder cannot be made', async () => {
  await expectToPass(
    createLinkedProject({ 'vitest.config.mjs': withPlugin(), '.vitest-environment-vue': '' }),
  )
})

fullTest('a linked node_modules/.cache works', async () => {
  const project = createProject(
    { 'a.test.js': testFile, 'vitest.config.mjs': withEnvironment() },
    { linked: ['vitest-environment-vue', 'vitest', 'vue', '@vue/test-utils'] },
  )
  const cache = join(createProject({}).root, 'cache')
  mkdirSync(cache)
  symlinkSync(cache, join(project.root, 'node_modules/.cache'), 'junction')

  await expectToPass(project)
})

test('git sees nothing new in a project with a linked node_modules', async () => {
  const project = createLinkedProject({
    'vitest.config.mjs': withEnvironment(),
    '.gitignore': '/.report.json',
  })
  const git = (...args) => String(execFileSync('git', args, { cwd: project.root }))
  git('init', '--quiet')
  const before = git('status', '--porcelain')

  await expectToPass(project)

  expect(readdirSync(project.root)).toContain('.vitest-environment-vue')
  expect(git('status', '--porcelain')).toBe(before)
})
