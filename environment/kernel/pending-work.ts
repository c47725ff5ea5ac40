import type { CallSite } from './call-site'
import type { Scope } from './scope'
import type { Undo } from './undo'

/** Something that has begun and will go on by itself, such as a request. */
export interface PendingWork {
  /** Such as `setTimeout` or `request`. */
  kind: string
  /** Its URL, delay or name. */
  detail?: string
  site?: CallSite
  /** For work that does not say when it ends. */
  isOver?(): boolean
  /** Set for a timeout or an animation frame. A frame has no delay. */
  timer?: { delay: number; repeatsItself: boolean }
}

const key = Symbol('pending work')
let count = 0

/** The scope keeps the work, and the result only its number: a long timer must not hold on to what an ended test made. */
export function notePending(scope: Scope, work: PendingWork): Undo {
  const id = count++
  ;(scope.own<Map<number, PendingWork>>(key) ?? scope.set(key, new Map())).set(id, work)
  return () => void scope.own<Map<number, PendingWork>>(key)?.delete(id)
}

/** What this scope, and those around it, have begun and not finished. */
export function pendingIn(scope: Scope): PendingWork[] {
  return scope.chain.flatMap((outer) => {
    const all = outer.own<Map<number, PendingWork>>(key) ?? new Map<number, PendingWork>()
    for (const [id, work] of all) if (work.isOver?.()) all.delete(id)
    return [...all.values()]
  })
}

const MOST_LISTED = 10

export function listWork(work: PendingWork[]): string[] {
  const rows = work
    .slice(0, MOST_LISTED)
    .map(({ kind, detail, site }) => `  ${[kind, detail, String(site ?? '')].filter(Boolean).join('  ')}`)
  return work.length > MOST_LISTED ? [...rows, `  … and ${work.length - MOST_LISTED} more`] : rows
}
