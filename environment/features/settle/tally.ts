import { realNow } from '../../kernel/real-timers'
import type { Work } from '../../kernel/work'

/** How often, and for how long, work has come back to one place. */
export interface Tally {
  /** The latest round. */
  work: Work
  number: number
  /** By delay, how many of the earlier rounds fired. */
  fired: Map<number, number>
  due: number
  /** The time since the first round. A timer that fired counts with its delay, so a busy machine changes nothing. */
  elapsed: number
}

/** Counts one more round. `hasHadOne` says that a round with this delay fired before the count began. */
export function count(work: Work, before: Tally | undefined, hasHadOne: boolean): Tally {
  const due = work.timer?.due() ?? realNow()
  if (!before)
    return { work, number: 1, fired: new Map(hasHadOne ? [[work.timer!.delay, 1]] : []), due, elapsed: 0 }
  const fired = new Map(before.fired)
  const last = before.work.timer
  if (last?.call) fired.set(last.delay, (fired.get(last.delay) ?? 0) + 1)
  const elapsed = before.elapsed + (last?.call ? work.timer!.delay : due - before.due)
  return { work, number: before.number + 1, fired, due, elapsed }
}

/** `rounds` is the option of `settle`. A known loop is one that an earlier call has followed as far as it goes. */
export function judgeTally(
  { work: { timer, site }, number, fired, elapsed }: Tally,
  rounds: number | undefined,
  isKnown: boolean,
): 'loop' | 'long' | undefined {
  const most = rounds ?? 10
  // A timer of the DOM's stands for something else, such as a message, so its delay says nothing.
  const same = !timer || site?.isInTool ? 1 : (fired.get(timer.delay) ?? 0) + 1
  if (same > most || (!rounds && same > 2 && same * timer!.delay > 1000)) return 'loop'
  // Ten rounds can outlast `timeout` if each has several timeouts.
  if (number <= most) return !rounds && number > 1 && same > 2 ? 'long' : undefined
  return isKnown || number > 10 * most || elapsed > 1500 ? 'loop' : 'long'
}
