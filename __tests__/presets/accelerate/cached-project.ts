import { existsSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { createProject } from '../../support/project'

const isolation = `
const { mount } = require('@vue/test-utils')
const tool = require('tool')

test('FILE has fresh modules and a fresh window', () => {
  expect([tool.count(), require('./own.cjs').count()]).toEqual([1, 1])
  expect([window.mark, HTMLTableElement.prototype.mark, require('vue').h.mark]).toEqual([undefined, undefined, undefined])
  window.mark = HTMLTableElement.prototype.mark = require('vue').h.mark = true
})

test('FILE gets a package’s errors from its own realm, with the right position', () => {
  const error = tool.fail()
  expect(error).toBeInstanceOf(Error)
  expect(error.stack.split('\\n')[1]).toMatch(/tool.fail\\.js:2:10\\)?$/)
})

test('FILE renders a template', () => {
  expect(mount({ template: '<table><caption>{{ 1 + 1 }}</caption></table>' }).text()).toBe('2')
})
`

const counter = 'let calls = 0\nexports.count = () => ++calls\n'

/** Three test files that pass only when each is isolated. Having `node_modules`, the project has its own cache. */
export function createCachedProject(files: Record<string, string> = {}) {
  const project = createProject(
    {
      'node_modules/tool/package.json': '{}',
      'node_modules/tool/index.js': `${counter}exports.fail = require('./fail')`,
      'node_modules/tool/fail.js': `module.exports = () => {\n  return new Error('failed')\n}`,
      'own.cjs': `${counter}exports.unused = () => {\n  return calls\n}\n`,
      ...Object.fromEntries(
        ['a', 'b', 'c'].map((name) => [`${name}.test.js`, isolation.replaceAll('FILE', name)]),
      ),
      ...files,
    },
    { isCold: true },
  )
  const folder = join(project.root, 'node_modules/.cache/vitest-environment-vue')

  /** When each file of the cache was written, by its path. */
  function cacheFiles(): Record<string, number> {
    const entries = existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : []
    const paths = entries
      // Ours is in subfolders. A project that has the package further up also keeps its setup file here.
      .filter((entry) => entry.isFile() && entry.parentPath !== folder)
      .map(({ parentPath, name }) => join(parentPath, name))
    return Object.fromEntries(paths.map((path) => [path, statSync(path).mtimeMs]))
  }

  /** Resolves to the titles of the tests, and rejects unless all of them passed. */
  async function pass(runner: string, args: string[] = [], env = {}): Promise<string[]> {
    const { code, output, tests } = await project.run(runner, args, env)
    if (code !== 0) throw new Error(output)
    return Object.keys(tests)
  }

  return { ...project, cacheFiles, pass }
}
