// A test can await a navigation's error through any of the app's functions, as in `await expect(store.signOut()).rejects…`.
// No promise tells whether such a function passed the error on or swallowed it. But a test that has got an error reads its message.
import type { Services } from '../../kernel/kernel'
import { callersOf } from '../../kernel/stack'
import { packageOf } from '../../kernel/packages'
import type { Undo } from '../../kernel/undo'

const assertions = /^(?:expect|@jest\/expect-utils|chai|@vitest\/expect|vitest)$/

/** Calls `listener` when the test, or its `expect`, reads the error's message. */
export function onReadByTest({ callers }: Services, error: unknown, listener: () => void): Undo {
  const descriptor = Object.getOwnPropertyDescriptor(Object(error), 'message')
  if (!descriptor?.writable || !descriptor.configurable) return () => {}
  function get(): unknown {
    const frames = callersOf(get, 20).filter(({ file, isAsync }) => file && !isAsync)
    const isForApp = frames.some((frame) => !packageOf(frame.file) && !callers.isInTestFile(frame))
    const isInExpect = !isForApp && assertions.test(packageOf(frames[0]?.file ?? '') ?? '')
    if (isInExpect || callers.origin().isTest) listener()
    return descriptor!.value
  }
  const set = (value: unknown): void => void (descriptor.value = value)
  Object.defineProperty(error, 'message', { configurable: true, get, set })
  return () => void Reflect.defineProperty(error as object, 'message', descriptor)
}
