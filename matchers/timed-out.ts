// A runner says only that a test took too long. These add what the test may have been waiting for.
import type { Kernel } from '../environment/kernel/kernel'
import type { Scope } from '../environment/kernel/scope'
import { isLeftover, listWork, type Work } from '../environment/kernel/work'

export type Pending = Work & { isEarlier: boolean }

const aboutFakeClock = [
  'The fake clock was never moved after the last of these timers was set, so that timer could not fire.',
  'Move it with `await settle()` or `advanceTimersByTime`, and give user-event the option `advanceTimers`.',
  'For `findBy…` and `waitFor`, let it run: `vi.useFakeTimers({ shouldAdvanceTime: true })` or `jest.useFakeTimers({ advanceTimers: true })`.',
]

const key = Symbol.for('vitest-environment-vue.timeout')

/** What is pending for this test. They are copies, as an entry loses its line when its test ends. */
export function pendingNow({ work }: Kernel, scope: Scope): Pending[] {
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

function explain(pending: Pending[], isStuck: boolean): string {
  const section = (title: string, isEarlier: boolean, most?: number): string[] => {
    const all = pending.filter((work) => work.isEarlier === isEarlier)
    // Timers come last, so that many of them do not hide a request.
    all.sort((a, b) => Number(!b.timer) - Number(!a.timer))
    return all.length > 0 ? [title, ...listWork(all, most)] : []
  }
  return [
    ...section('Still pending when the test timed out:', false),
    ...section('Left by earlier tests:', true, 3),
    ...(isStuck ? aboutFakeClock : []),
  ].join('\n')
}
