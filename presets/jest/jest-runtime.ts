// The one file that touches the private parts of Jest's runtime, which an environment is never handed.
// Whatever does not have the expected shape is left alone.
import { createRequire } from 'node:module'

interface Runtime {
  _environment?: unknown
  _config?: { testEnvironmentOptions?: Record<string, unknown> }
  resetModules?: () => void
}

const RUNTIME_FILE = /[\\/]jest-runtime[\\/]build[\\/]index\.js$/

/**
 * Calls back with the config's `testEnvironmentOptions` as they were before a docblock replaced any, once Jest has
 * made the runtime for `environment` and before that loads anything.
 */
export function onConfiguredOptions(
  environment: object,
  callback: (options: Record<string, unknown>) => void,
): () => void {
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
        const options = this._config?.testEnvironmentOptions
        if (options) callback(options)
      }
      return () => void (prototype.resetModules = resetModules)
    })

  const undo = () => undos.splice(0).forEach((restore) => restore())
  return undo
}
