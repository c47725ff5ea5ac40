// A worker asks Vite for one module at a time and waits for each, while Vite waits as the worker runs each. With a core
// to spare, Vite can compile what a file is about to import in the meantime.
import { posix } from 'node:path'
import type { PoolOptions, TestProject } from 'vitest/node'
import { spareCores } from './cores'
import { stepOf } from './protocol'

const compiled = new WeakMap<TestProject, Set<string>>()

/** Gives a listener for all messages to and from one file's worker. */
export function compileAhead({ project }: PoolOptions): (message: unknown) => void {
  const { client } = project.vite.environments
  // A module that a setup file mocks would join the graph by which watch mode finds the files to rerun.
  if (spareCores(project) < 1 || project.vitest.config.watch || hasModuleCache(project)) return () => {}
  const seen = compiled.get(project) ?? new Set()
  compiled.set(project, seen)

  // Static imports only. A file that calls `vi.mock` or `vi.hoisted` has none, as that code must run before them.
  async function compile(url: string): Promise<void> {
    if (seen.has(url) || !url.startsWith('/') || /^\/@(?:id|vite)\/|\/node_modules\//.test(url)) return
    seen.add(url)
    // If the module is really needed, the worker gets the same error.
    const result = await client.transformRequest(url).catch(() => null)
    for (const imported of result?.deps ?? []) await compile(imported)
  }

  return (message) => {
    const { m: method, a: args, context } = Object(message)
    if (method === 'fetch' && args[2] === client.name) void compile(args[0])
    // A setup file of the user's may write what the test file imports.
    if (stepOf(message) !== 'run' || project.config.setupFiles.length > 1) return
    for (const { filepath } of context.files) {
      const path = posix.relative(project.vite.config.root, filepath)
      if (!path.startsWith('..')) void compile(`/${path}`)
    }
  }
}

/** Vitest then reads compiled modules from disk, and does not ask Vite. */
function hasModuleCache({ config }: TestProject): boolean {
  return Boolean(config.experimental?.fsModuleCache || Reflect.get(config, 'fsModuleCache'))
}
