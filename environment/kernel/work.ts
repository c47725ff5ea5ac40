import type { CallSite } from './call-site'
import type { Callers } from './callers'
import { listSome } from './list-some'
import { realNow, realSetTimeout } from './real-timers'
import type { Scope } from './scope'

/** One call of a timer's callback, with all that it awaits. */
export interface Cause {
  /** The callback set itself again, as a poll does, or comes from one that did. */
  isPolling?: boolean
  /** Setting itself again does not count. */
  hasBegunWork?: boolean
}

/** What is known of work that ends after a set time, such as a timeout, a frame or an animation. */
export interface Timer {
  /** A frame has none. */
  delay: number
  /** When it fires, by its own clock. */
  due(): number
  isFake?: boolean
  /** The platform keeps its time, so no fake clock can move it. */
  cannotBeFaked?: boolean
  /** Whether its fake clock has stood still since it was set. */
  isHeldUp?(): boolean
  /** The call of its callback, once it has fired. */
  call?: Cause
  /** Shared by timers whose callback sets itself again. `firstSite` is where the first was set. */
  series?: { firstSite?: CallSite; lastCall?: Cause }
  /** It has the same delay as the one before it in its series. */
  repeats?: boolean
  /** jsdom runs its frames from an interval, which may be on a fake clock. */
  drivesFrames?: boolean
}

/** A timer of the real clock. One that is half a second late, and then misses another turn, was stopped in a way that we did not see. */
export function realTimer(delay: number): Timer & { isLost(): boolean } {
  const due = realNow() + delay
  let isLost: boolean | undefined
  const startTurn = (): false => (realSetTimeout(() => (isLost = true), 20), false)
  return { delay, due: () => due, isLost: () => realNow() > due + 500 && (isLost ??= startTurn()) }
}

export interface NewWork {
  /** Such as `setTimeout` or `request`. */
  kind: string
  /** Its URL, delay or name. */
  detail?: string
  /** Knows the line and the package that began it. It is dropped when the test ends, as a stack keeps the whole app alive. */
  site?: CallSite
  timer?: Timer
  /** The timer's callback that began it. */
  cause?: Cause
  /** It goes on until it is stopped: an interval, a listener, a watcher or a socket. */
  isEndless?: boolean
  /** It only waits for other work, as a navigation waits for a guard's timeout or request. */
  isWaiting?: boolean
  /** For work that does not say when it ends. */
  isOver?(): boolean
  cancel?(): void
  /** Fires a timeout of the real clock before its time. */
  fireNow?(): void
}

/** Something that has begun and not ended. */
export interface Work extends NewWork {
  /** The test, suite or file whose code began it, at once or through awaits and timers. */
  owner: Scope
  /** The one that was running when it began. That is another if, say, a timer of an earlier test began it. */
  scope: Scope
  /** The last end before it began, which most likely set it off. `cause` cannot tell, as it stays the same across an `await`. */
  after?: End
  /** It has none if it was cancelled or stopped, or does not say when it ends. */
  end?: End
}

/** The end of some work, and the end that this work came after. */
export interface End {
  after?: End
}

/** Whether an ended test or suite left this work behind. */
export const isLeftover = ({ owner, scope }: Work): boolean => owner.ended || scope.ended

/** The one list of unfinished work. Features add to it, and whatever needs to know what is pending filters it. */
export class WorkList {
  /** Each adds work that nothing announces, such as an `import()`. They are called before the list is read for a test. */
  readonly finders: (() => void)[] = []
  /** Picks the entries whose stack is read at once, to learn whether a module is loading. That is too slow for all. */
  isWorthReading?: (work: Work) => boolean
  /** Hears of each new entry. */
  onAdd?: (work: Work) => void
  private readonly entries = new Map<unknown, Work>()
  private lastEnd?: End

  constructor(
    private readonly running: { scope: Scope; owner: Scope; file: Scope; callers: Callers; cause?: Cause },
  ) {}

  /** `key` is what `get` and `finish` take. By default, that is the entry itself. */
  add<T extends NewWork>(begun: T, key: unknown = begun): T & Work {
    const { scope, owner, file, callers, cause } = this.running
    const work = Object.assign(begun, { scope, owner, after: this.lastEnd })
    if (cause && !work.cause) work.cause = Object.assign(cause, { hasBegunWork: true })
    // A module loads only once, so what it begins is not the work of the test that happened to import it.
    if (
      owner !== file &&
      this.isWorthReading?.(work) &&
      work.site?.callers.some((one) => callers.isLoading(one))
    )
      work.owner = file
    this.entries.set(key, work)
    this.onAdd?.(work)
    return work
  }

  get(key: unknown): Work | undefined {
    return this.entries.get(key)
  }

  /** Returns whether the work was still on the list. */
  finish(key: unknown): boolean {
    const work = this.entries.get(key)
    if (work && (work.timer ? work.timer.call : !work.isEndless))
      work.end = this.lastEnd = { after: work.after }
    return this.entries.delete(key)
  }

  filter<T extends Work = Work>(matches: (work: T) => unknown): T[] {
    const found: T[] = []
    for (const [key, work] of this.entries as Map<unknown, T>) {
      if (!matches(work)) continue
      if (work.isOver?.()) this.entries.delete(key)
      else found.push(work)
    }
    return found
  }

  /** The work of this scope and of those around it, and what ended ones left. Never that of a concurrent test. */
  visibleTo(scope: Scope): Work[] {
    for (const find of this.finders) find()
    return this.filter((work) => scope.isWithin(work.owner) || isLeftover(work))
  }

  /** Call once a scope has ended. What will end by itself stays, as a later test may depend on it. */
  release(scope: Scope): void {
    this.lastEnd = undefined
    for (const [key, work] of this.entries) {
      if (work.scope !== scope && work.owner !== scope) continue
      if ((work.isEndless && work.owner.ended) || work.isOver?.()) this.entries.delete(key)
      else work.site = undefined
    }
  }
}

/** A row of a message for each entry, up to `most`. */
export function listWork(all: NewWork[], most = 10): string[] {
  return listSome(all, most, ({ kind, detail, site, timer, isEndless }) => {
    const packages = ((timer || isEndless) && site?.packages) || []
    const by = packages.length > 0 && `by ${[...new Set([packages[0], packages.at(-1)])].join(', through ')}`
    return [timer?.isFake ? 'fake timer' : kind, detail, String(site ?? ''), by].filter(Boolean).join('  ')
  })
}
