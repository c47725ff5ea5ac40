import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { createProject } from '../../support/project'

/** A config that runs the files in the order of their names, on one worker. `POOL=forks` chooses Vitest's own pool. */
export function config({ options = '', test = '' } = {}) {
  return `import vue from '@vitejs/plugin-vue'
    import { BaseSequencer } from 'vitest/node'
    import { vueTest } from 'vitest-environment-vue/plugin'
    class ByName extends BaseSequencer {
      sort = async (files) => files.toSorted((a, b) => (a.moduleId < b.moduleId ? -1 : 1))
    }
    export default {
      plugins: [vue(), vueTest(${options})],
      test: { globals: true, maxWorkers: 1, pool: process.env.POOL, sequence: { sequencer: ByName }, ${test} },
    }`
}

/** Source that writes a value to the project's notes. */
export const note = (value: string) =>
  `process.getBuiltinModule('fs').appendFileSync(import.meta.dirname + '/notes', JSON.stringify(${value}) + '\\n')`

/** A test file that passes, and notes its process. */
export const passing = (title: string) => `test('${title}', () => { ${note('process.pid')} })`

export function createPluginProject(files: Record<string, string>, settings?: { linked: string[] }) {
  const project = createProject({ 'vitest.config.mjs': config(), ...files }, settings)
  const file = join(project.root, 'notes')

  function notes() {
    try {
      return readFileSync(file, 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    } catch {
      return []
    }
  }

  async function run(args: string[] = [], env = {}) {
    rmSync(file, { force: true })
    const result = await project.run('vitest', args, env)
    const passed = Object.keys(result.tests).filter((title) => result.tests[title].status === 'passed')
    return { ...result, passed, notes: notes() }
  }

  return { ...project, run, notes }
}

export function isRunning(pid: number) {
  try {
    process.kill(pid, 0)
    // In a container, nothing may collect a process that has ended.
    return process.platform !== 'linux' || !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'))
  } catch {
    return false
  }
}
