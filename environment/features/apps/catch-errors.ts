import type { App } from 'vue'

/** Collects an app's errors until the result is called, which returns them. */
export function catchErrors({ config }: App): () => unknown[] {
  const errors: unknown[] = []
  let catching = true
  const handler = (error: unknown): void => {
    // A component may have wrapped this handler and kept it.
    if (!catching) throw error
    errors.push(error)
  }
  config.errorHandler = handler
  return () => {
    catching = false
    if (config.errorHandler === handler) config.errorHandler = undefined
    return errors
  }
}
