import type { AnyFunction } from '../environment/kernel/intercept'
import type { Frame } from '../environment/kernel/stack'

async function awaitedByRunner(promise: unknown): Promise<void> {
  await promise
}

export const isMark = ({ name }: Frame): boolean => name === awaitedByRunner.name

/**
 * After an `await`, a stack trace shows that code is a test's only if something is awaiting the test, and nothing else
 * is listening to it. So we await it, and the runner gets a stand-in that calls back as soon as the promise would.
 */
export function markAsTest(result: any, onEnd: () => void = () => {}): unknown {
  if (typeof result?.then !== 'function') return (onEnd(), result)
  let callbacks: AnyFunction[] = []
  let hasEnded = false
  const end = (index: number) => (outcome: unknown) => (
    (hasEnded = true),
    onEnd(),
    void callbacks[index]?.(outcome)
  )
  const promise = Promise.resolve(result)
  void awaitedByRunner(promise.then(end(0), end(1)))
  // oxlint-disable-next-line no-thenable -- a runner asks no more of a promise than this
  return { then: (...given: AnyFunction[]) => void (hasEnded ? promise.then(...given) : (callbacks = given)) }
}
