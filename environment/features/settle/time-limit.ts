import { realNow } from '../../kernel/real-timers'
import type { Work } from '../../kernel/work'

/** A turn of the event loop that takes longer than this was spent running code, such as a large render. */
const LONGEST_IDLE_TURN_MS = 25
/** A module may never finish loading, and a top-level `await settle()` has no test timeout to end it. */
const MOST_TIMEOUTS = 10

/**
 * Gives a function to call in each turn, which tells whether `timeout` is used up. Only waiting counts: how long code runs
 * or modules load depends on the machine and its caches, and says nothing of whether the app's work will end.
 */
export function startTimeLimit(timeout: number): (awaited: Work[]) => boolean {
  const start = realNow()
  let [last, waited] = [start, 0]
  return (awaited) => {
    const now = realNow()
    if (!awaited.some(({ kind }) => kind === 'import')) waited += Math.min(now - last, LONGEST_IDLE_TURN_MS)
    last = now
    return waited > timeout || now - start > MOST_TIMEOUTS * timeout
  }
}
