import type { BrowserApiName } from './options'

/**
 * The message for an error that a supplied API throws. Code that used to skip a missing API now calls ours, so the test
 * may have passed before, and a runner hides our frames in the stack.
 */
export function refusal(api: BrowserApiName, reason: string): string {
  return (
    `${reason}\nvitest-environment-vue supplies this API, and it refuses what a browser refuses. ` +
    `To test without it, set the option \`browserApis: { ${api}: false }\`.`
  )
}

/** The same for an API whose work Node does, with an error of its own. */
export function refusing<T>(api: BrowserApiName, work: () => T): T {
  try {
    return work()
  } catch (error) {
    const { name, code, message, stack } = Object(error)
    // Any other comes from the test's own code, such as a getter.
    if (name !== 'DataCloneError' && code !== 'ERR_INVALID_ARG_TYPE') throw error
    const longer = refusal(api, message)
    throw Object.defineProperties(error, {
      message: { value: longer, configurable: true, writable: true },
      stack: { value: stack?.replace(message, () => longer), configurable: true, writable: true },
    })
  }
}
