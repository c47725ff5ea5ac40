// A matcher that fails may only have come too early. It is asked again as its test ends, and the report says what it found.
import type { Scope } from '../environment/kernel/scope'
import { attempt } from '../environment/kernel/undo'
import { listWork, type Work } from '../environment/kernel/work'
import { pendingNow } from './timed-out'
import type { Runtime } from './runtime'

interface Failure {
  name: string
  passesNow(): boolean
  /** Known once the runner has asked for it. */
  message?: string
  pending: Work[]
  passedLater?: boolean
}

const key = Symbol.for('vitest-environment-vue.last-failure')

/** Keeps a test's last failure. The result takes its message, by which the test's error is known to be this failure. */
export function noteFailure(
  { kernel }: Runtime,
  name: string,
  passesNow: () => boolean,
): (message: string) => string {
  const { scope } = kernel
  if (scope.kind !== 'test' || scope.ended) return String
  const failure = scope.set<Failure>(key, {
    name,
    passesNow,
    pending: pendingNow(kernel, scope).filter(({ isEarlier }) => !isEarlier),
  })
  return (message) => (failure.message = message)
}

/** Call as a test ends. The result takes the test's errors, and gives the lines to add to its report, if there are any. */
export function retryLastFailure(scope: Scope): (errors: unknown[]) => string | undefined {
  const failure = scope.own<Failure>(key)
  if (failure) scope.beforeUnmount.push(() => attempt(() => (failure.passedLater = failure.passesNow()), []))
  return (errors) => {
    const isReported = (error: unknown): boolean => String(Object(error).message).includes(failure!.message!)
    if (!failure?.message || !errors.some(isReported)) return undefined
    const advice =
      'Is an `await` missing before it? To wait for all that the app has begun, use `await settle()`.'
    if (failure.passedLater) return `What ${failure.name} expected came after the assertion.\n${advice}`
    const soon = failure.pending.filter(
      ({ timer, site, isEndless }) =>
        !isEndless && (!timer || (timer.delay <= 1000 && !timer.repeats && !site?.isInTool)),
    )
    if (soon.length === 0) return undefined
    const longest = Math.max(...soon.map(({ timer }) => timer?.delay ?? 0))
    const more =
      longest > 100
        ? [`If it depends on the longest of these timers, use \`settle({ timers: ${longest} })\`.`]
        : []
    return [`Still pending when ${failure.name} failed:`, ...listWork(soon), advice, ...more].join('\n')
  }
}
