import type { Services } from '../../kernel/kernel'
import { drainPromises, drainPromisesQuickly, realNow, realSetTimeout } from '../../kernel/real-timers'
import type { Scope } from '../../kernel/scope'
import { isLeftover, listWork, type Work } from '../../kernel/work'
import { clockOf } from '../../libraries/fake-timers'
import { isInMswHandler } from '../../libraries/msw'
import { FakeClock } from './fake-clock'
import { Loops } from './loops'
import type { Limits } from './options'
import { startTimeLimit } from './time-limit'

/** Why `settle` does not wait for something. */
export type Reason = 'too long' | 'not faked' | 'loop' | 'poll' | 'request' | 'interval'

/** What the calls of `settle` in one file learn about work that does not end, so that not each of them waits in vain. */
export interface Memory {
  loops: WeakMap<Scope, Set<string>>
  waitedSince: WeakMap<Work, number>
}

/** How long a request may take that an ended test's timer sends now. A shared debounce may send it for this test. */
const PATIENCE_MS = 500
/** On a fake clock, a test raises `timers` at no cost. It must not then sit out a request's time limit, or an earlier test's real work. */
const MOST_REAL_MS = 1000

const isRequest = ({ kind }: Work): boolean => kind === 'request' || kind === 'response body'

/** One call of `settle`. */
export class Waiting {
  private readonly loops: Loops
  private readonly clock: FakeClock

  constructor(
    private readonly kernel: Services,
    private readonly scope: Scope,
    private readonly limits: Limits,
    private readonly memory: Memory,
  ) {
    this.loops = new Loops(limits.rounds, memory.loops)
    this.clock = new FakeClock(limits.timeout)
  }

  /** Gives what it leaves pending. */
  async run(): Promise<Map<Work, Reason>> {
    const isTimeUp = startTimeLimit(this.limits.timeout)
    for (let wasIdle = false, wasLate = false, hasMoved = false; !this.scope.ended;) {
      await (hasMoved ? drainPromisesQuickly() : drainPromises())
      const { awaited, left } = this.survey()
      const timers = this.kernel.work.filter(({ timer }) => timer)
      if (wasLate && awaited.length > 0) return this.giveUp(awaited, left)
      // What is due as the time runs out still gets its turn.
      wasLate = isTimeUp(awaited)
      hasMoved = this.clock.step(timers, awaited, (work) => /loop|poll/.test(left.get(work) ?? ''))
      if (!hasMoved && awaited.length === 0 && wasIdle) return left
      wasIdle = !hasMoved && awaited.length === 0
      // Work that no one tells us of, such as an event that the DOM queues, takes one turn of the real timers.
      if (!hasMoved) await new Promise<void>((resolve) => realSetTimeout(resolve))
    }
    return new Map()
  }

  private survey(): { awaited: Work[]; left: Map<Work, Reason> } {
    // Jest fakes `queueMicrotask` and `process.nextTick` too.
    clockOf()?.runMicrotasks?.()
    const all = this.kernel.work.visibleTo(this.scope).filter(({ isEndless, timer }) => timer || !isEndless)
    const left = new Map<Work, Reason>()
    const leave = (reasonFor: (work: Work) => Reason | false | undefined): Work[] =>
      all.filter((work) => {
        const reason = left.get(work) ?? reasonFor(work)
        if (reason) left.set(work, reason)
        return !reason
      })

    leave(({ isEndless }) => isEndless && 'interval')
    if (!this.limits.requests) {
      // A navigation or an asynchronous `setup` may be waiting for a request that is to stay open.
      const isOpen = all.some((work) => isRequest(work) && !isLeftover(work))
      leave(
        (work) =>
          (isRequest(work) ||
            (isOpen && work.isWaiting) ||
            (work.timer && all.some(isRequest) && isInMswHandler(work.site))) &&
          'request',
      )
    }
    leave(
      (work) =>
        work.timer?.cannotBeFaked &&
        !isLeftover(work) &&
        clockOf() &&
        work.timer.delay > MOST_REAL_MS &&
        'not faked',
    )
    this.loops.update(new Set(leave((work) => this.isTooLong(work) && 'too long')))
    const awaited = leave((work) => {
      const verdict = work.timer || isLeftover(work) ? this.loops.verdictOn(work) : undefined
      return verdict !== 'long' && verdict
    })
    return { awaited, left }
  }

  private isTooLong(work: Work): boolean {
    const { timers } = this.limits
    const { timer } = work
    if (!isLeftover(work)) return Boolean(timer && timer.delay > timers)
    const most = clockOf() && !timer?.isFake ? Math.min(timers, MOST_REAL_MS) : timers
    if (timer) return timer.delay > most
    const { waitedSince } = this.memory
    if (!waitedSince.has(work)) waitedSince.set(work, realNow())
    return realNow() - waitedSince.get(work)! > (work.scope.ended ? most : Math.max(most, PATIENCE_MS))
  }

  /** The time is up. That is an error, unless all that remains is another test's, or may be a loop. */
  private giveUp(awaited: Work[], left: Map<Work, Reason>): Map<Work, Reason> {
    const mayBeLoop = (work: Work): boolean => Boolean(work.timer && this.loops.verdictOn(work))
    const own = awaited.filter((work) => !isLeftover(work) && !mayBeLoop(work))
    if (own.length === 0)
      return new Map([
        ...left,
        ...awaited.map((work) => [work, mayBeLoop(work) ? 'loop' : 'too long'] as const),
      ])
    const { timeout, timers } = this.limits
    const long = [...left].flatMap(([work, reason]) =>
      reason === 'too long' && !isLeftover(work) ? work : [],
    )
    throw new Error(
      [
        `settle: still pending after ${timeout} ms:`,
        ...listWork(own),
        ...(long.length > 0
          ? [`Not waited for, as they are longer than ${timers} ms:`, ...listWork(long)]
          : []),
        'Make sure that each can end, or allow more with settle({ timers, timeout }).',
        ...(own.some(isRequest)
          ? ['If a request is meant to stay open, or is part of a poll, use settle({ requests: false }).']
          : []),
      ].join('\n'),
    )
  }
}
