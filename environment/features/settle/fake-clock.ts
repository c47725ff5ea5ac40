import { realNow } from '../../kernel/real-timers'
import { isLeftover, type Work } from '../../kernel/work'
import { clockOf } from '../../libraries/fake-timers'
import { isInMswHandler } from '../../libraries/msw'

const dueOf = ({ timer }: Work): number => timer!.due()
const isFake = ({ timer }: Work): boolean => Boolean(timer?.isFake)

/**
 * Moves a fake clock during one call of `settle`, a timer at a time, so that promises and renders run between any two.
 * While something takes real time, such as a request, the clock goes no faster than a real one.
 */
export class FakeClock {
  /** For each timer, the real time at which a real clock would fire it. */
  private readonly realDue = new Map<Work, number>()
  private stuck?: { on: Work; since: number }
  private hasMoved = false

  constructor(private readonly timeout: number) {}

  /** Fires the next fake one of `all` timers if `awaited` needs that, and returns whether it did. */
  step(all: Work[], awaited: Work[], isLoop: (work: Work) => boolean): boolean {
    const clock = clockOf()
    const timers = all.filter(isFake)
    if (!clock || timers.length === 0) return false
    const next = timers.reduce((first, other) => (dueOf(other) < dueOf(first) ? other : first))
    const isNow = dueOf(next) <= clock.now
    const real = awaited.filter((work) => !isFake(work) && !work.isWaiting)
    const answers = timers.filter((timer) => this.answers(timer, real))
    const isNeeded =
      answers.length > 0 || awaited.some(isFake) || (this.hasMoved && isNow && next.timer!.delay > 0)

    // No fake clock drives Node's `AbortSignal.timeout`, so an answer that would come after it has to take its real time.
    const isSooner = (limit: Work): boolean =>
      answers.some((one) => dueOf(limit) - realNow() < dueOf(one) - clock.now)
    const hasLimit = all.some(
      (work) => work.kind === 'AbortSignal.timeout' && !isLeftover(work) && isSooner(work),
    )

    if (isNeeded && real.length <= answers.length && !hasLimit) this.realDue.clear()
    else {
      const now = realNow()
      for (const one of timers)
        if (!this.realDue.has(one)) this.realDue.set(one, now + dueOf(one) - clock.now)
      if (!(isNeeded || this.isStuck(awaited, real)) || now < this.realDue.get(next)!) return false
      this.realDue.delete(next)
    }
    this.hasMoved = true
    // A loop of `await sleep(0)` would keep the time from ever reaching the other timers.
    if (isNow && isLoop(next)) clock.tick(1)
    else clock.next()
    return true
  }

  /** Whether some of the real work ends only when this timer fires, as a request does after msw's `delay()`. */
  private answers(work: Work, real: Work[]): boolean {
    if (work.timer!.drivesFrames) return real.some(({ kind }) => kind === 'requestAnimationFrame')
    if (work.isEndless || work.scope.ended || work.timer!.delay > this.timeout) return false
    return (
      real.some(({ kind }) => kind === 'request' || kind === 'response body') && isInMswHandler(work.site)
    )
  }

  /**
   * Whether the test's work seems to wait for a longer timer, as a guard that sleeps does, or a request that only its time
   * limit will end. Work that is merely slow must not set off such timers, so it gets some time first.
   */
  private isStuck(awaited: Work[], real: Work[]): boolean {
    const on = awaited.findLast((work) => !work.timer && !isLeftover(work))
    if (!on || real.some(({ kind }) => kind === 'import')) return false
    if (this.stuck?.on !== on) this.stuck = { on, since: realNow() }
    return real.length === 0 || realNow() > this.stuck.since + Math.min(1000, this.timeout / 2)
  }
}
