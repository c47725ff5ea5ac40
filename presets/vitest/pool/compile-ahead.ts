// A worker asks Vite for one module at a time and waits for each, while Vite waits as the worker runs each. With a core
// to spare, Vite can compile what a file is about to import in the meantime.
import { posix } from 'node:path'
import type { DevEnvironment, EnvironmentModuleNode } from 'vite'
import type { PoolOptions, TestProject } from 'vitest/node'
import { fileStamp } from '../../node/file-stamp'
import { spareCores } from './cores'
import { stepOf } from './protocol'

const compilers = new WeakMap<TestProject, Compiler>()

/** Gives a listener for all messages to and from one file's worker. It must hear each before Vitest does. */
export function compileAhead({ project }: PoolOptions): (message: unknown) => void {
  // A module that a setup file mocks would join the graph by which watch mode finds the files to rerun.
  if (spareCores(project) < 1 || project.vitest.config.watch || hasModuleCache(project)) return () => {}
  const { client } = project.vite.environments
  const compiler = compilers.get(project) ?? new Compiler(client)
  compilers.set(project, compiler)

  return (message) => {
    const { m: method, a: args, context } = Object(message)
    if (method === 'fetch' && args[2] === client.name) compiler.onFetch(args[0])
    // A setup file of the user's may write what the test file imports.
    if (stepOf(message) !== 'run' || project.config.setupFiles.length > 1) return
    for (const { filepath } of context.files) {
      const path = posix.relative(project.vite.config.root, filepath)
      if (!path.startsWith('..')) void compiler.compile(`/${path}`, filepath)
    }
  }
}

class Compiler {
  readonly #client: DevEnvironment
  readonly #seen = new Set<string>()
  /** Each file's stamp from before it was compiled, by its URL, until a worker asks for it. */
  readonly #stamps = new Map<string, string>()

  constructor(client: DevEnvironment) {
    this.#client = client
  }

  /** Static imports only. A file that calls `vi.mock` or `vi.hoisted` has none, as that code must run before them. */
  async compile(url: string, file?: string | null): Promise<void> {
    if (this.#seen.has(url) || !url.startsWith('/') || /^\/@(?:id|vite)\/|\/node_modules\//.test(url)) return
    this.#seen.add(url)
    if (file) this.#stamps.set(url, fileStamp(file))
    try {
      const result = await this.#client.transformRequest(url)
      for (const imported of result?.deps ?? []) await this.compile(imported, this.#moduleAt(imported)?.file)
    } catch {
      // The run may be over and Vite closed. If the module is really needed, the worker gets the same error.
    }
  }

  onFetch(url: string): void {
    const stamp = this.#stamps.get(url)
    this.#stamps.delete(url)
    const module = this.#moduleAt(url)
    // Left alone, Vite would first read the file now, and see what the code that has run so far wrote to it.
    if (stamp !== undefined && module?.file && fileStamp(module.file) !== stamp) this.#forget(module)
    void this.compile(url)
  }

  #moduleAt(url: string): EnvironmentModuleNode | undefined {
    return this.#client.moduleGraph.urlToModuleMap.get(url)
  }

  /** Its importers are running, and would lose their source maps if they were invalidated with it. */
  #forget(module: EnvironmentModuleNode): void {
    const { importers } = module
    module.importers = new Set()
    this.#client.moduleGraph.invalidateModule(module)
    module.importers = importers
  }
}

/** Vitest then reads compiled modules from disk, and does not ask Vite. */
function hasModuleCache({ config }: TestProject): boolean {
  return Boolean(config.experimental?.fsModuleCache || Reflect.get(config, 'fsModuleCache'))
}
