// A runner says only that a test took too long. These add what the test may have been waiting for.
import type { Kernel } from '../environment/kernel/kernel'
import type { Scope } from '../environment/kernel/scope'
import { listWork, type Work } from '../environment/kernel/work'

const key = Symbol.for('vitest-environment-vue.timeout')

/** What has begun in this test or around it and is not over. They are copies, as an entry loses its line when its test ends. */
export function pendingNow({ work }: Kernel, scope: Scope): Work[] {
  const own = work.visibleTo(scope).filter((one) => !one.scope.ended && (one.timer || !one.isEndless))
  return own.map((one) => ({ ...one }))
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

function explain(pending: Work[], isStuck: boolean): string {
  if (pending.length === 0)
    return 'No timer, request, navigation or import was pending when the test timed out.\nLook for a promise that never resolves.'
  // Timers come last, so that many of them do not hide a request.
  const rows = listWork(pending.toSorted((a, b) => Number(Boolean(a.timer)) - Number(Boolean(b.timer))))
  const advice = [
    'The fake clock was never moved after the last of these timers was set, so none of them could fire.',
    'Move it with `await settle()` or `advanceTimersByTime`, and give user-event the option `advanceTimers`.',
    'For `findBy…` and `waitFor`, let it run: `vi.useFakeTimers({ shouldAdvanceTime: true })` or `jest.useFakeTimers({ advanceTimers: true })`.',
  ]
  return ['Still pending when the test timed out:', ...rows, ...(isStuck ? advice : [])].join('\n')
}
