import { replace, type AnyFunction } from './intercept'
import { orElse, textOf } from './read-safely'

/**
 * An error with the class, properties and stack frames of whatever was thrown, and `note` after its message.
 * The original stays as it is, as the user's code may hold it or throw it again.
 */
export function copyError(thrown: unknown, note?: string): Error {
  const read = (key: string): string | undefined => {
    const value = orElse(() => Reflect.get(Object(thrown), key), undefined)
    return typeof value === 'string' ? value : undefined
  }
  const isError = read('message') !== undefined
  const name = (isError && read('name')) || 'Error'
  const message = read('message') ?? textOf(thrown)
  const copy = new Error()
  if (isError) imitate(copy, thrown as object)
  const withNote = (text: string): string => (note ? `${text}\n\n${note}` : text)
  const full = (isError ? read('stack') : undefined) ?? `${name}: ${message}`
  const frames = /(?:\n\s+at .*)*$/.exec(full)![0]
  replace(copy, 'name', name)
  replace(copy, 'message', withNote(message))
  replace(copy, 'stack', withNote(full.slice(0, full.length - frames.length)) + frames)
  return copy
}

/**
 * Gives `copy` the class and the properties of `original`. A getter or a method that reads a `#private` field works only
 * on the original, and Jest drops the results of a whole file if one throws while it writes the report.
 */
function imitate(copy: Error, original: object): void {
  const forward = (key: PropertyKey, descriptor: PropertyDescriptor): PropertyDescriptor => {
    const { enumerable } = descriptor
    const get = (): unknown => orElse(() => Reflect.get(original, key), undefined)
    const set = (value: unknown): void => void replace(copy, key, value)
    return { ...('value' in descriptor ? descriptor : { get, set, enumerable }), configurable: true }
  }
  // The copy comes first, so that `toJSON` and `toString` give its longer message.
  const onEither =
    (method: AnyFunction) =>
    (...args: unknown[]): unknown => {
      try {
        return method.apply(copy, args)
      } catch {
        return method.apply(original, args)
      }
    }

  const inherited = Object.create(Object.getPrototypeOf(original))
  // The last prototype is that of every object.
  for (let owner = inherited; (owner = Object.getPrototypeOf(owner)) && Object.getPrototypeOf(owner);) {
    for (const key of Reflect.ownKeys(owner)) {
      if (key === 'constructor' || Object.hasOwn(inherited, key)) continue
      const descriptor = forward(key, Object.getOwnPropertyDescriptor(owner, key)!)
      if (typeof descriptor.value === 'function') descriptor.value = onEither(descriptor.value)
      Object.defineProperty(inherited, key, descriptor)
    }
  }
  Object.setPrototypeOf(copy, inherited)
  for (const key of Reflect.ownKeys(original))
    Object.defineProperty(copy, key, forward(key, Object.getOwnPropertyDescriptor(original, key)!))
}

/** Whether an error already says that it comes from this package. */
export const namesUs = (error: unknown): boolean =>
  orElse(() => (error as Error).message.includes('vitest-environment-vue'), false)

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
