import { combine } from './undo'

/**
 * Hears how a promise ends, before its other handlers and without delaying them. A handler of ours would hide a rejection
 * that no one else handles. So the result rejects too, and stays unhandled until someone adds a handler to `promise`.
 */
export function observe<T>(
  promise: Promise<T>,
  onValue: (value: T) => void,
  onError: (error: unknown) => void,
): Promise<T> {
  const observed = promise.then(
    (value) => (onValue(value), value),
    (error: unknown) => {
      onError(error)
      throw error
    },
  )
  onFirstHandler(promise, () => void observed.catch(() => {}))
  return observed
}

/** `await` and `then` both read a promise's `constructor`. */
export function onFirstHandler(promise: Promise<unknown>, listener: () => void): void {
  const earlier = Object.getOwnPropertyDescriptor(promise, 'constructor')?.get
  const constructor = earlier ? undefined : promise.constructor
  const notify = combine(listener)
  const get = (): unknown => (notify(), earlier?.() ?? constructor)
  Object.defineProperty(promise, 'constructor', { configurable: true, get })
}
