// A runner says only that a test took too long. These add what the test may have been waiting for.
import type { Kernel } from '../environment/kernel/kernel'
import type { Scope } from '../environment/kernel/scope'
import { isLeftover, listWork, type Work } from '../environment/kernel/work'

const key = Symbol.for('vitest-environment-vue.timeout')

/** What is pending for this test. They are copies, as an entry loses its line when its test ends. */
export function pendingNow({ work }: Kernel, scope: Scope): (Work & { isEarlier: boolean })[] {
  const all = work.visibleTo(scope).filter(({ timer, isEndless }) => timer || !isEndless)
  return all.map((one) => ({ ...one, isEarlier: isLeftover(one) }))
}

/** Call as soon as a test has timed out. */
export function noteTimeout(kernel: Kernel, scope: Scope): void {
  if (scope.abandoned || scope.ended) return
  scope.abandoned = true
  const pending = pendingNow(kernel, scope)
  const isStuck = pending.some(({ timer }) => timer?.isHeldUp?.())
  scope.set(key, () => explain(pending, isStuck))
}

/** Call before the scope ends. The result gives the lines to add to the report, if the test timed out. */
export const timeoutReportOf = (scope: Scope): (() => string | undefined) =>
  scope.own(key) ?? (() => undefined)

function explain(pending: ReturnType<typeof pendingNow>, isStuck: boolean): string {
  const own = pending.filter(({ isEarlier }) => !isEarlier)
  const section = (title: string, all: Work[]): string[] =>
    // Timers come last, so that many of them do not hide a request.
    all.length > 0 ? [title, ...listWork(all.toSorted((a, b) => Number(!b.timer) - Number(!a.timer)))] : []
  const advice = [
    'The fake clock was never moved after the last of these timers was set, so none of them could fire.',
    'Move it with `await settle()` or `advanceTimersByTime`, and give user-event the option `advanceTimers`.',
    'For `findBy…` and `waitFor`, let it run: `vi.useFakeTimers({ shouldAdvanceTime: true })` or `jest.useFakeTimers({ advanceTimers: true })`.',
  ]
  return [
    ...section('Still pending when the test timed out:', own),
    ...(own.length > 0
      ? []
      : ['The test timed out with no timer, request, navigation or import of its own pending.']),
    ...section('Left by earlier tests:', pending.filter(({ isEarlier }) => isEarlier).slice(-3)),
    ...(isStuck ? advice : []),
  ].join('\n')
}
