import type { AnyFunction } from '../../environment/kernel/intercept'
import { realClearTimeout, realSetTimeout } from '../../environment/kernel/real-timers'
import { Scope } from '../../environment/kernel/scope'
import type { Runtime } from '../../matchers/runtime'

/** Jest runs no hooks for a concurrent test, so its scope lives within its function. */
export function runAlone(
  { kernel }: Runtime,
  fn: AnyFunction,
  suite: Scope,
  timeout: () => number,
  end: (scope: Scope) => Promise<void>,
): AnyFunction {
  async function begin(): Promise<[scope: Scope, finish: (hasFailed: boolean) => Promise<void>]> {
    const scope = new Scope('test', suite)
    await kernel.begin(scope)
    // The test's own error, or its timeout, is the one that Jest is to hear of.
    const finish = (hasFailed: boolean): Promise<void> => (
      realClearTimeout(timer),
      end(scope).catch(hasFailed ? () => {} : undefined)
    )
    const timer = realSetTimeout(() => void ((scope.abandoned = true), finish(true)), timeout())
    return [scope, finish]
  }

  // Jest knows a generator by its kind of function, and steps through it itself.
  function* asGenerator(this: unknown): Generator<unknown, void, any> {
    const [scope, finish] = yield begin()
    const steps = fn.call(this)
    const step = (method: string) => (value: unknown) => kernel.within(scope, () => steps[method](value))
    try {
      yield* { [Symbol.iterator]: () => ({ next: step('next'), throw: step('throw') }) }
    } catch (error) {
      yield finish(true)
      throw error
    }
    yield finish(false)
  }

  async function asPromise(this: unknown): Promise<void> {
    const [scope, finish] = await begin()
    const withDone = (): Promise<void> =>
      new Promise((resolve, reject) => fn.call(this, (error: unknown) => (error ? reject(error) : resolve())))
    try {
      await kernel.within(scope, () => (fn.length === 0 ? fn.call(this) : withDone()))
    } catch (error) {
      await finish(true)
      throw error
    }
    await finish(false)
  }

  return fn.constructor.name === 'GeneratorFunction' ? asGenerator : asPromise
}
