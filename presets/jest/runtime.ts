// The one file that touches the private parts of Jest's runtime, which an environment is never handed.
// Whatever does not have the expected shape is left alone.
import { createRequire } from 'node:module'

export interface Runtime {
  _environment?: unknown
  _config?: { testEnvironmentOptions?: Record<string, unknown> }
  /** The sources read so far: here in Jest 29, in `fileCache` in Jest 30.5. */
  _cacheFS?: unknown
  fileCache?: { strings?: unknown }
  resetModules?: () => void
  leaveTestCode?: () => void
  requireModule?: (path: string) => unknown
  requireModuleOrMock?: (from: string, id: string) => object
}

const RUNTIME_FILE = /[\\/]jest-runtime[\\/]build[\\/]index\.js$/

/** Calls back with the runtime that Jest makes next for `environment`, before it loads anything. */
export function onRuntime(environment: object, callback: (runtime: Runtime) => void): () => void {
  const { cache } = createRequire(import.meta.filename)
  const undos = Object.keys(cache)
    .filter((filename) => RUNTIME_FILE.test(filename))
    .map((filename) => {
      const prototype: Runtime | undefined = cache[filename]?.exports?.default?.prototype
      // The constructor's last step.
      const resetModules = prototype?.resetModules
      if (!prototype || !resetModules) return () => {}

      prototype.resetModules = function (this: Runtime) {
        resetModules.call(this)
        if (this._environment !== environment) return
        undo()
        callback(this)
      }
      return () => void (prototype.resetModules = resetModules)
    })

  const undo = () => undos.splice(0).forEach((restore) => restore())
  return undo
}

/** The config's `testEnvironmentOptions`, before a docblock replaced any of them. */
export function configuredOptionsOf(runtime: Runtime): Record<string, unknown> | undefined {
  return runtime._config?.testEnvironmentOptions
}

export function sourcesOf(runtime: Runtime): Map<string, string> | undefined {
  const sources = runtime._cacheFS ?? runtime.fileCache?.strings
  return sources instanceof Map ? sources : undefined
}

interface RequireHooks {
  /** Answers a `require` of the test file's modules. Where it gives nothing, Jest does. */
  supply?(from: string, id: string): object | undefined
  /** Called each time that a `require` has returned. */
  after?(id: string): void
}

const requireHooks = new WeakMap<Runtime, RequireHooks>()

export function hookRequire(runtime: Runtime, added: RequireHooks): void {
  const known = requireHooks.get(runtime)
  const require = runtime.requireModuleOrMock?.bind(runtime)
  if (known || !require) return void Object.assign(known ?? {}, added)
  const hooks = { ...added }
  requireHooks.set(runtime, hooks)
  runtime.requireModuleOrMock = (from, id) => {
    const exports = hooks.supply?.(from, id) ?? require(from, id)
    hooks.after?.(id)
    return exports
  }
}

/**
 * Jest 30 refuses to load a module between a test and its next hook. An app that is on its way to a lazy route loads one
 * just then, before our cleanup has had its turn. Once the file has ended, Jest still refuses.
 */
export function allowRequireBetweenSteps(runtime: Runtime): void {
  if (runtime.leaveTestCode) runtime.leaveTestCode = () => {}
}

/** Runs a file as Jest runs one of `setupFiles`. */
export function runInWindow(runtime: Runtime, path: string): void {
  runtime.requireModule?.(path)
}
