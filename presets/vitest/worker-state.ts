// Vitest's private worker state. An environment gets no hooks, so it adds our setup file to the worker's copy of the
// configuration; and a setup file is not told its environment's options.

import { intercept } from '../../environment/kernel/intercept'
import type { Undo } from '../../environment/kernel/undo'

interface Evaluation {
  evaluated?: boolean
  promise?: unknown
  resolving?: boolean
  meta?: { code?: string }
}

export interface WorkerState {
  filepath?: string
  /** The file's task, while its setup files run. */
  current?: object
  /** In a browser, `resolveId` gives `null` for a package that is not installed. */
  rpc: { resolveId(name: string, importer: string): Promise<unknown> }
  /** The modules that Vitest has run: by file from version 4 on, and by id before. */
  evaluatedModules?: {
    getModulesByFile(file: string): Set<Evaluation> | undefined
    idToModuleMap?: Map<string, Evaluation>
  }
  /** The imports whose file is not known yet. */
  resolvingModules?: Set<string>
  moduleCache?: Map<string, Evaluation>
  /** Vitest notes each module here: one that it compiled before it runs, and one that Node loads after. */
  moduleExecutionInfo?: Map<string, { external?: boolean }>
  ctx: { environment?: { options?: Record<string, unknown> | null } }
  config: {
    root: string
    setupFiles: string[]
    isolate?: boolean
    pool?: string
    coverage?: { enabled?: boolean }
    sequence: { setupFiles?: string; hooks?: string }
    environmentOptions?: Record<string, unknown>
  }
}

export function workerStateOf(global: object): WorkerState | undefined {
  return Reflect.get(global, '__vitest_worker__')
}

/** Does nothing while the worker's state is not there. */
export function addSetupFile(global: object, locate: (root: string) => string): void {
  const config = workerStateOf(global)?.config
  if (!Array.isArray(config?.setupFiles) || !config.sequence) return
  const file = locate(config.root)
  if (!config.setupFiles.includes(file)) config.setupFiles = [file, ...config.setupFiles]
  // By default setup files load side by side, and the user's could call us before we are there.
  config.sequence.setupFiles = 'list'
}

/** Imports a module as the test file would, and never its mock. `vi.importActual` would resolve from our own folder. */
export function importActualFrom(name: string, importer: string): Promise<unknown> | undefined {
  return Reflect.get(globalThis, '__vitest_mocker__')?.importActual?.(name, importer)
}

/** Whether Vitest is still running a module's top level; `undefined` if Node or a browser loaded it. */
export function isLoading(file: string): boolean | undefined {
  const { evaluatedModules, moduleCache } = workerStateOf(globalThis) ?? {}
  const found =
    evaluatedModules?.getModulesByFile?.(file) ??
    (moduleCache?.has(file) ? [moduleCache.get(file)!] : undefined)
  return found && [...found].some(({ evaluated, promise }) => !evaluated && Boolean(promise))
}

/** The modules that Vitest is still finding or running. Its own `vi.dynamicImportSettled` cannot name them, or give up. */
export function pendingImports(): string[] {
  const { evaluatedModules, moduleCache, resolvingModules = [] } = workerStateOf(globalThis) ?? {}
  const pending = [...resolvingModules]
  for (const [id, { evaluated, promise, resolving }] of evaluatedModules?.idToModuleMap ?? moduleCache ?? [])
    if (resolving || (promise && !evaluated)) pending.push(id)
  return pending
}

/** Tells of each module that the file imports from now on. Gives nothing under Vitest 3 and the first 4.0s, which note only some. */
export function onEachModule(listener: (file: string, isExternal: boolean) => unknown): Undo | undefined {
  const { moduleExecutionInfo: modules, evaluatedModules } = workerStateOf(globalThis) ?? {}
  if (!modules?.set || !evaluatedModules) return undefined
  // Our own setup file has had Node load a module by now.
  if (![...modules.values()].some((info) => info?.external)) return undefined
  return intercept(modules, 'set', (call, [file, info]) => {
    listener(file, Boolean(info?.external))
    return call(file, info)
  })
}

/** The file that Node would load for this import, without loading it. Nothing if Vite compiles it, or it is mocked. */
export async function externalFileOf(name: string, importer: string): Promise<string | undefined> {
  try {
    const mocker = Reflect.get(globalThis, '__vitest_mocker__')
    const { id, url } = await mocker.resolveId(name, importer)
    if (mocker.getDependencyMock(id)) return undefined
    return (await mocker.moduleRunner.fetchModule(url, importer)).meta.externalize
  } catch {
    // An unknown version of Vitest. The library is then loaded ahead.
    return undefined
  }
}

/** Of a module that Vite compiled. */
export function compiledCodeOf(id: string): string | undefined {
  return workerStateOf(globalThis)?.evaluatedModules?.idToModuleMap?.get(id)?.meta?.code
}
