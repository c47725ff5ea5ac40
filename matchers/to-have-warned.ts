import { CannotKnow } from './cannot-know'
import { atMost, defineMatcher } from './define-matcher'
import { listRecords } from './list-records'
import { print, shorten } from './print'
import { componentOfSubject, runtimeFor } from './subjects/app'
import { isRegExp } from './url-values'

export const toHaveWarned = defineMatcher(
  'toHaveWarned',
  'expected',
  ({ isNot, isRetry, utils }, subject, args) => {
    const [expected] = atMost(1, args)
    if (args.length > 0 && typeof expected !== 'string' && !isRegExp(expected)) {
      throw new CannotKnow(`it takes a part of the warning's text or a RegExp, but got ${print(expected)}.`)
    }
    const all = runtimeFor('warnings').warnings.read()
    if (!all) {
      throw new CannotKnow(
        'this test replaced the global console, so warnings went unseen.\nSpy on console.warn, or replace the console in a setup file or beforeAll.',
      )
    }
    const app = componentOfSubject(subject, 'warnings')?.appContext.app
    const warnings = all.filter(({ by }) => !app || !by?.appContext.app || by.appContext.app === app)
    const matches = warnings.filter(({ text }) =>
      typeof expected === 'string' ? text.includes(expected) : text.search((expected ?? /^/) as RegExp) >= 0,
    )
    if (!isNot && !isRetry) for (const warning of matches) warning.claimed = true
    return {
      pass: matches.length > 0,
      explain: () => [
        `Expected: ${isNot ? 'not ' : ''}${utils.EXPECTED_COLOR(args.length > 0 ? print(expected) : 'any warning')}`,
        ...listRecords('Warnings', warnings, ({ text }) => shorten(text.replace(/\s+/g, ' '), 300), matches),
      ],
    }
  },
)
