import type { ErrorRecord } from '../environment/libraries/error-record'
import { behindShim, isMountedComponent } from '../environment/libraries/test-utils'
import { isMountedApp, isWithin, type Instance } from '../environment/libraries/vue'
import { CannotKnow } from './cannot-know'
import { atMost, defineMatcher } from './define-matcher'
import { listRecords } from './list-records'
import { messageOf, print, shorten, showError } from './print'
import { componentOfSubject, runtimeFor } from './subjects/app'
import { isRegExp } from './url-values'

function testFor(args: unknown[]): (error: unknown) => boolean {
  const [expected] = args
  if (args.length === 0) return () => true
  if (typeof expected === 'string') return (error) => messageOf(error).includes(expected)
  if (isRegExp(expected)) return (error) => messageOf(error).search(expected) >= 0
  if (typeof expected === 'function' && expected.prototype) return (error) => error instanceof expected
  throw new CannotKnow(
    `it takes a part of the error's message, a RegExp or a class, but got ${print(expected)}.`,
  )
}

/** The mounted component stands for its whole app, with navigations and toasts. Any other stands for its subtree. */
function belongsTo(subject: Instance, { app, sources }: ErrorRecord): boolean {
  const mounted = subject.root.subTree?.component
  if (
    !subject.parent ||
    isMountedComponent(subject) ||
    (mounted && isMountedComponent(mounted) && behindShim(mounted) === subject)
  )
    return (
      !app ||
      app === subject.appContext.app ||
      (!isMountedApp(app) && !runtimeFor('errors').apps.treeOf(sources[0]!.by)?.app)
    )
  if (sources.some(({ by }) => isWithin(by, subject))) return true
  if (
    typeof subject.type === 'function' &&
    sources.some((one) => one.isFunctionalChild && one.by === subject.parent)
  )
    throw new CannotKnow(
      'a functional component threw an error, and Vue does not say which one.\nAssert on its parent.',
    )
  return false
}

export const toHaveErrored = defineMatcher(
  'toHaveErrored',
  'expected',
  ({ isNot, isRetry, utils }, subject, args) => {
    const isMeant = testFor(atMost(1, args))
    const runtime = runtimeFor('errors')
    const all = runtime.errors.read()
    const component = componentOfSubject(subject, 'errors')
    const errors = component ? all.filter((record) => belongsTo(component, record)) : all
    const matches = errors.filter(
      ({ error }) => isMeant(error) || isMeant(runtime.framework?.unwrap(error) ?? error),
    )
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
