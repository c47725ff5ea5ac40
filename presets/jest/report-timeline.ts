import { copyError } from '../../environment/kernel/errors'
import { print } from '../../matchers/print'
import type { Timeline } from '../end-scope'
import type { Test } from './circus'

/** Jest prints what follows the frames in an error's stack, below the code frame. */
export function append(error: Error, text: string): void {
  error.stack += `\n\n${text}`
}

/** An entry of `test.errors` is what was thrown, or that and an error which shows where the test is defined. */
function errorOf(entry: unknown): Error {
  const [thrown, definition] = Array.isArray(entry) ? entry : [entry]
  if (typeof thrown?.stack === 'string') return copyError(thrown)
  // Jest's own words for a timeout, and for anything thrown that is no error.
  const message =
    thrown?.message || `thrown: ${typeof thrown === 'string' ? `"${thrown}"` : print(thrown, 1000)}`
  const frames = /(?:\n\s+at .*)*$/.exec(definition?.stack ?? '')![0]
  return copyError({ message, stack: (definition ? `Error: ${message}` : message) + frames })
}

/** Ends the last error of a test with its timeline. Returns `false` if the test has no error yet. */
export function addTimeline({ errors }: Test, timeline: Timeline): boolean {
  if (errors.length === 0) return false
  const text = timeline()
  if (text) append((errors[errors.length - 1] = errorOf(errors.at(-1))), text)
  return true
}
