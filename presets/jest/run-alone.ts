import type { AnyFunction } from '../../environment/kernel/intercept'
import { realClearTimeout, realSetTimeout } from '../../environment/kernel/real-timers'
import { Scope } from '../../environment/kernel/scope'
import { isPlainObject } from '../../environment/libraries/copy-data'
import type { Runtime } from '../../matchers/runtime'
import { noteTimeout } from '../../matchers/timed-out'

/** Waits for all that a test may return or yield, as Jest does for a test that runs in turn. */
async function settle(value: any): Promise<unknown> {
  if (typeof value?.next === 'function' && typeof value.throw === 'function') {
    let step = value.next()
    while (!step.done)
      step = await settle(step.value).then(
        (result) => value.next(result),
        (error) => value.throw(error),
      )
    return step.value
  }
  if (typeof value === 'function')
    return new Promise((resolve, reject) =>
      value((error: unknown, result: unknown) => (error ? reject(error) : resolve(result))),
    )
  if (Array.isArray(value)) return Promise.all(value.map(settle))
  if (!isPlainObject(value) || 'then' in value) return value
  return Object.fromEntries(
    await Promise.all(Object.keys(value).map(async (key) => [key, await settle(value[key])])),
  )
}

/** Jest runs no hooks for a concurrent test, so its scope lives within its function. */
export function runAlone(
  { kernel }: Runtime,
  fn: AnyFunction,
  suite: Scope,
  timeout: () => number,
  end: (scope: Scope) => Promise<void>,
  /** Holds, for as long as the test runs, the function that ends it as one that timed out. */
  unfinished: Set<() => Promise<void>>,
): AnyFunction {
  return async function (this: unknown) {
    const scope = new Scope('test', suite)
    // The test's own error, or its timeout, is the one that Jest is to hear of.
    const endQuietly = (): Promise<void> => end(scope).catch(() => {})
    await kernel.begin(scope)
    let ending: Promise<void> | undefined
    const timeOut = (): Promise<void> => (noteTimeout(kernel, scope), (ending ??= endQuietly()))
    const timer = realSetTimeout(timeOut, timeout())
    unfinished.add(timeOut)
    try {
      await kernel.within(scope, () => settle(fn.length > 0 ? fn.bind(this) : fn.call(this)))
    } catch (error) {
      await endQuietly()
      throw error
    } finally {
      realClearTimeout(timer)
      unfinished.delete(timeOut)
    }
    await end(scope)
  }
}
