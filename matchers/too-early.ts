// A matcher that fails may only have come too early. It is asked again as its test ends, and the report says what it found.
import { listWork, type PendingWork } from '../environment/kernel/pending-work'
import type { Scope } from '../environment/kernel/scope'
import { attempt } from '../environment/kernel/undo'
import type { Runtime } from './runtime'

interface Failure {
  name: string
  passesNow(): boolean
  /** Known once the runner has asked for it. */
  message?: string
  pending: PendingWork[]
  passedLater?: boolean
}

const key = Symbol.for('vitest-environment-vue.last-failure')

/** Keeps a test's last failure. The result takes its message, by which the test's error is known to be this failure. */
export function noteFailure(
  { kernel: { scope }, settle }: Runtime,
  name: string,
  passesNow: () => boolean,
): (message: string) => string {
  const failure: Failure = { name, passesNow, pending: settle.pendingWork() }
  if (scope.kind === 'test' && !scope.ended) scope.set(key, failure)
  return (message) => (failure.message = message)
}

/** Call as a test ends. The result takes the test's errors, and gives the lines to add to its report, if there are any. */
export function retryLastFailure(scope: Scope): (errors: unknown[]) => string | undefined {
  const failure = scope.own<Failure>(key)
  // The newest of these runs first: after the promise chains have ended, and while the apps are still mounted.
  if (failure) scope.deferUnmount(() => attempt(() => (failure.passedLater = failure.passesNow()), []))
  return (errors) => {
    const isReported = (error: unknown): boolean => String(Object(error).message).includes(failure!.message!)
    if (!failure?.message || !errors.some(isReported)) return undefined
    const advice =
      'Is an `await` missing before it? To wait for all that the app has begun, use `await settle()`.'
    if (failure.passedLater) return `What ${failure.name} expected came after the assertion.\n${advice}`
    const soon = failure.pending.filter(
      ({ timer, site }) => !timer || (timer.delay <= 1000 && !timer.repeatsItself && !site?.isInTool),
    )
    if (soon.length === 0) return undefined
    return [`Still pending when ${failure.name} failed:`, ...listWork(soon), advice].join('\n')
  }
}
