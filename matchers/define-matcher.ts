import { cannotTellApart } from '../environment/kernel/kernel'
import { CannotKnow } from './cannot-know'
import type { Context, Matcher } from './context'
import { print } from './print'
import { findRuntime } from './runtime'
import { labelOf } from './subjects/component'
import { noteFailure } from './too-early'

export interface Verdict {
  pass: boolean
  /** The lines under the hint. */
  explain(): string[]
}

/** Gives a check its hint line, and puts its name before anything that it cannot know. */
export function defineMatcher(
  name: string,
  parameters: string,
  check: (context: Context, subject: unknown, args: unknown[]) => Verdict,
): Matcher {
  return function matcher(subject, ...args) {
    try {
      if (findRuntime()?.kernel.cannotTellTestsApart) throw new CannotKnow(cannotTellApart)
      const { pass, explain } = check(this, subject, args)
      const hint = (): string => {
        const { RECEIVED_COLOR, EXPECTED_COLOR } = this.utils
        const chain = [this.promise, this.isNot && 'not', name].filter(Boolean).join('.')
        return `expect(${RECEIVED_COLOR(labelOf(subject))}).${chain}(${args.length > 0 ? EXPECTED_COLOR(parameters) : ''})`
      }
      const runtime = pass || this.isNot ? undefined : findRuntime()
      const passesNow = (): boolean =>
        check(Object.create(this, { isRetry: { value: true } }), subject, args).pass
      const keep = runtime ? noteFailure(runtime, name, passesNow) : String
      return { pass, message: () => keep([hint(), '', ...explain()].join('\n')) }
    } catch (error) {
      if (!(error instanceof CannotKnow)) throw error
      const named = new Error(`${name}: ${error.message}`)
      Error.captureStackTrace?.(named, matcher)
      throw named
    }
  }
}

/** An argument that a matcher ignored would check nothing. */
export function atMost(count: number, args: unknown[]): unknown[] {
  if (args.length <= count) return args
  throw new CannotKnow(
    `it takes ${count === 1 ? 'one argument' : `${count} arguments`}, but also got ${print(args[count])}.`,
  )
}
