import { replace } from './intercept'

/**
 * An error with the class, properties and stack frames of whatever was thrown, and `note` after its message.
 * The original stays as it is, as the user's code may hold it or throw it again.
 */
export function copyError(thrown: unknown, note?: string): Error {
  const isError = typeof (thrown as Error | null)?.message === 'string'
  const original = isError ? (thrown as Error) : { name: 'Error', message: String(thrown), stack: undefined }
  const { name = 'Error', message, stack } = original
  const copy = new Error()
  if (isError)
    Object.defineProperties(
      Object.setPrototypeOf(copy, Object.getPrototypeOf(original)),
      changeable(original),
    )
  const withNote = (text: string): string => (note ? `${text}\n\n${note}` : text)
  const full = typeof stack === 'string' ? stack : `${name}: ${message}`
  const frames = /(?:\n\s+at .*)*$/.exec(full)![0]
  replace(copy, 'name', name)
  replace(copy, 'message', withNote(message))
  replace(copy, 'stack', withNote(full.slice(0, full.length - frames.length)) + frames)
  return copy
}

function changeable(error: object): PropertyDescriptorMap {
  const descriptors = Object.getOwnPropertyDescriptors(error)
  for (const descriptor of Object.values(descriptors)) descriptor.configurable = true
  return descriptors
}

/** Whether an error already says that it comes from this package. */
export const namesUs = (error: unknown): boolean =>
  String((error as Error | null)?.message).includes('vitest-environment-vue')

/** Runs a step of our own set-up. A bare error from it would look like the fault of the user's test. */
export function whileSettingUp<T>(what: string, step: () => T): T {
  try {
    return step()
  } catch (error) {
    if (namesUs(error)) throw error
    throw copyError(
      error,
      `This came from vitest-environment-vue, while it was setting up ${what}.\n` +
        'Check that an earlier test or setup file left no stub of what the error names, and that the DOM and the ' +
        "libraries have versions that the package's README lists. Otherwise please report it.",
    )
  }
}
