// The one file that touches the private parts of Jest's runtime, which an environment is never handed.
// Whatever does not have the expected shape is left alone.
import { createRequire } from 'node:module'
import type { Intercept } from './accelerate/node-loader'

export interface Runtime {
  _environment?: unknown
  _config?: { testEnvironmentOptions?: Record<string, unknown> }
  /** The sources read so far: here in Jest 29, in `fileCache` in Jest 30.5. */
  _cacheFS?: unknown
  fileCache?: { strings?: unknown }
  resetModules?: () => void
  requireModuleOrMock?: (from: string, id: string) => object
  enterTestCode?: () => void
  leaveTestCode?: () => void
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

/** Shows `intercept` each `require` call of the test file's modules. It may carry one out at any later time. */
export function interceptRequire(runtime: Runtime, intercept: Intercept): void {
  const require = runtime.requireModuleOrMock?.bind(runtime)
  if (!require) return
  const asTestCode = trackTestCode(runtime)
  runtime.requireModuleOrMock = (from, id) =>
    intercept(from, id, () => asTestCode(() => require(from, id))) ?? require(from, id)
}

// Jest 30 refuses a `require` between tests, where a component may well render for the first time.
function trackTestCode(runtime: Runtime): (load: () => object) => object {
  const enter = runtime.enterTestCode?.bind(runtime)
  const leave = runtime.leaveTestCode?.bind(runtime)
  if (!enter || !leave) return (load) => load()

  let between = false
  runtime.enterTestCode = () => {
    between = false
    enter()
  }
  runtime.leaveTestCode = () => {
    between = true
    leave()
  }
  return (load) => {
    if (!between) return load()
    enter()
    try {
      return load()
    } finally {
      leave()
    }
  }
}
