import type { Happening } from '../../kernel/log'
import type { Scope } from '../../kernel/scope'
import { isLeftover, type Work } from '../../kernel/work'
import type { Reason } from './waiting'

/** A row of the timeline, for work that `settle` did not wait for. */
export interface LeftPending extends Happening {
  kind: 'settle'
  text: string
}

const key = Symbol('work that settle left')
const MOST_ROWS = 3

function describe(work: Work, reason: Reason): string {
  const what = [isLeftover(work) && "an earlier test's", work.kind, work.detail].filter(Boolean).join(' ')
  if (reason === 'interval') return `left an interval: ${what}`
  if (reason === 'not faked') return `left (no fake clock moves it): ${what}`
  if (reason === 'loop' || reason === 'poll') return `left a ${reason} (raise \`rounds\`): ${what}`
  return `left (raise \`timers\`): ${what}`
}

/** No test waits for a tool's timer, nor for a very long one of another test's, such as a cache's expiry. */
function isWorthARow(work: Work): boolean {
  return !work.timer || !(work.site?.isInTool || (isLeftover(work) && work.timer.delay > 10_000))
}

/** Tells the timeline of each once, and of only the shortest timers if there are many. */
export function noteLeftPending(scope: Scope, left: Map<Work, Reason>): void {
  const noted = scope.own<WeakSet<Work>>(key) ?? scope.set(key, new WeakSet<Work>())
  const news = [...left]
    .filter(([work, reason]) => reason !== 'request' && !noted.has(work) && isWorthARow(work))
    .sort(([a], [b]) => (a.timer?.delay ?? 0) - (b.timer?.delay ?? 0))
  for (const [work] of news) noted.add(work)
  for (const isEarlier of [false, true]) {
    const all = news.filter(([work]) => isLeftover(work) === isEarlier)
    const rows = all.slice(0, isEarlier ? 1 : MOST_ROWS)
    for (const [index, [work, reason]] of rows.entries()) {
      const more =
        index === rows.length - 1 && all.length > rows.length ? `, and ${all.length - rows.length} more` : ''
      scope.log.add<LeftPending>(noted, {
        kind: 'settle',
        text: describe(work, reason) + more,
        site: work.site,
      })
    }
  }
}
