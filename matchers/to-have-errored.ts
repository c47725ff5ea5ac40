import { tagOf } from '../environment/libraries/copy-data'
import { CannotKnow } from './cannot-know'
import { atMost, defineMatcher } from './define-matcher'
import { listRecords } from './list-records'
import { messageOf, print, shorten, showError } from './print'
import { appOfSubject, runtimeFor } from './subjects/app'

function testFor(args: unknown[]): (error: unknown) => boolean {
  const [expected] = args
  if (args.length === 0) return () => true
  if (typeof expected === 'string') return (error) => messageOf(error).includes(expected)
  if (tagOf(Object(expected)) === 'RegExp') return (error) => messageOf(error).search(expected as RegExp) >= 0
  if (typeof expected === 'function' && expected.prototype) return (error) => error instanceof expected
  throw new CannotKnow(
    `it takes a part of the error's message, a RegExp or a class, but got ${print(expected)}.`,
  )
}

export const toHaveErrored = defineMatcher(
  'toHaveErrored',
  'expected',
  ({ isNot, isRetry, utils }, subject, args) => {
    const isMeant = testFor(atMost(1, args))
    const all = runtimeFor('errors').errors.read()
    const app = appOfSubject(subject, 'errors')
    const errors = all.filter((record) => !app || record.app === app)
    const matches = errors.filter(({ error }) => isMeant(error))
    if (!isNot && !isRetry) for (const match of matches) match.claimed = true
    const [expected] = args
    const text =
      args.length === 0 ? 'any error' : typeof expected === 'function' ? expected.name : print(expected)
    return {
      pass: matches.length > 0,
      explain: () => [
        `Expected: ${isNot ? 'not ' : ''}${utils.EXPECTED_COLOR(text)}`,
        ...listRecords('Errors', errors, ({ error }) => shorten(showError(error), 300), matches),
      ],
    }
  },
)
