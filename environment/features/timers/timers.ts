import { copyError } from '../../kernel/errors'
import type { Feature } from '../../kernel/feature'
import { afterEachCall, during, intercept, type AnyFunction } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { realNow } from '../../kernel/real-timers'
import { combine, type Undo } from '../../kernel/undo'
import { realTimer, type Cause, type NewWork, type Timer, type Work } from '../../kernel/work'
import {
  clockOf,
  isFakeTimer,
  movesByItself,
  timerOf,
  timerSetters,
  timersOf,
} from '../../libraries/fake-timers'
import type { Clock, FakeTimer } from '../../libraries/fake-timers'
import { lateErrorNote } from '../../libraries/late-error-note'

type TimerWork = NewWork & { timer: Timer }

const families = [
  { start: ['setTimeout', 'setInterval'], stop: ['clearTimeout', 'clearInterval'] },
  { start: ['requestAnimationFrame'], stop: ['cancelAnimationFrame'] },
  // In Node, this one is built on `setTimeout`.
  { start: ['requestIdleCallback'], stop: ['cancelIdleCallback'], isBrowsers: true },
]
type Family = (typeof families)[number]

/**
 * Node's timers are objects that also count as numbers. Each is asked for its number only as it starts: Node would keep
 * one that is asked after its end for ever, and with it all of the test file.
 */
const numbers = new WeakMap<object, number>()

/** Each family counts from 1, but happy-dom's frames are only objects. */
function keyOf({ start }: Family, handle: unknown): unknown {
  const number = Object(handle) === handle ? numbers.get(handle as object) : Number(handle)
  return number ? start[0]! + number : handle
}

/** Puts timeouts, intervals and frames on the list of work, from the real clock and from a fake one. */
class Timers implements Feature {
  private readonly followed = new Map<Family | 'runner', Undo>()
  private clock?: { it: Clock; stop: Undo }
  /** The real function that is being called. jsdom sets an interval for its frames, which is no work of the test's. */
  private starting?: string
  private running?: { callback: unknown; work: TimerWork; cause: Cause; isLate: boolean }

  constructor(private readonly kernel: Services) {
    this.followed.set('runner', kernel.host.onFakeClock?.(this.findFakeTimers) ?? combine())
    kernel.work.finders.push(this.findFakeTimers)
    this.begin()
  }

  /** Repeated for each scope, as a file can start under fake timers. */
  begin(): void {
    const isReal = (name: string): boolean => {
      const value = Reflect.get(globalThis, name)
      return typeof value === 'function' && !isFakeTimer(value)
    }
    for (const family of families) {
      const { start, stop, isBrowsers } = family
      if (this.followed.has(family) || (isBrowsers && this.kernel.host.node)) continue
      if (![...start, ...stop].every(isReal)) continue
      const starts = start.map((name, at) =>
        this.followReal(family, name, Reflect.get(globalThis, stop[at]!)),
      )
      const finish = (_: unknown, __: unknown, [handle]: unknown[]): unknown =>
        this.kernel.work.finish(keyOf(family, handle))
      this.followed.set(
        family,
        combine(...starts, ...stop.map((name) => afterEachCall(globalThis, name, finish))),
      )
    }
    this.findFakeTimers()
  }

  /** So that cleanup finds the intervals of a clock that we were not told of. */
  end(): void {
    this.findFakeTimers()
  }

  stop(): void {
    combine(...this.followed.values(), () => this.clock?.stop())()
  }

  private followReal(family: Family, kind: string, stop: AnyFunction): Undo {
    return intercept(globalThis, kind, (call, [callback, ...rest]) => {
      if (this.starting || typeof callback !== 'function') return call(callback, ...rest)
      const timer = realTimer(Math.max(0, Number(rest[0]) || 0))
      const [work, run] = this.describe(kind, callback, timer, () => keyOf(family, handle))
      this.starting = kind
      const handle = during(
        () => (this.starting = undefined),
        () => call(run, ...rest),
      )
      if (Object(handle) === handle) numbers.set(handle, Number(handle))
      work.site = this.kernel.site()
      work.cancel = () => stop(handle)
      if (kind === 'setTimeout') work.fireNow = () => (stop(handle), run(...rest.slice(1)))
      // An unreferenced timer is Node's own, or a server's: it holds up nothing, and its owner counts on it.
      work.isOver = () => handle?.hasRef?.() === false || (!work.isEndless && timer.isLost())
      this.kernel.work.add(work, keyOf(family, handle))
      return handle
    })
  }

  /** A timer that was set before we saw its clock has no line. */
  private readonly findFakeTimers = (): void => {
    const clock = clockOf()
    if (clock !== this.clock?.it) {
      this.clock?.stop()
      const follow = (name: string): Undo =>
        afterEachCall(clock, name, (id) => this.addFake(clock!, timerOf(clock!, Number(id)), true))
      this.clock = clock && { it: clock, stop: combine(...timerSetters.map(follow), this.followTicks(clock)) }
    }
    for (const timer of clock ? timersOf(clock) : []) this.addFake(clock!, timer, false)
  }

  /** A clock that fakes `nextTick` and `queueMicrotask` runs their jobs for whoever moves it, and so hides what led to them. */
  private followTicks(clock: Clock): Undo {
    if (!('nextTick' in clock)) return combine()
    return intercept(clock, 'nextTick', (call, [job, ...rest]) => {
      const { owner, cause, isCausedByPlugin: isPlugin } = this.kernel
      if (!cause || typeof job !== 'function') return call(job, ...rest)
      const run = (...args: unknown[]): unknown =>
        this.kernel.within(owner, () => job(...args), { isPlugin, cause })
      return call(run, ...rest)
    })
  }

  private addFake(clock: Clock, fake: FakeTimer | undefined, isNew: boolean): void {
    if (typeof fake?.func !== 'function' || this.kernel.work.get(fake)) return
    const { id, animation, interval } = fake
    const kind = animation ? 'requestAnimationFrame' : interval === undefined ? 'setTimeout' : 'setInterval'
    // A fake frame's delay is the time to the next frame, which varies.
    const delay = Number(fake.delay) || 0
    const timer = {
      delay: animation ? 0 : delay,
      due: () => fake.callAt,
      isHeldUp: () => !movesByItself(clock) && fake.callAt - clock.now >= delay,
      isFake: true,
      drivesFrames: this.starting === 'requestAnimationFrame',
    }
    const [work, run] = this.describe(kind, fake.func, timer, () => fake)
    fake.func = run
    work.site = isNew ? this.kernel.site() : undefined
    work.isOver = () => clockOf() !== clock || timerOf(clock, id) !== fake
    if (work.isEndless) work.cancel = () => clock.clearInterval(id)
    this.kernel.work.add(work, fake)
  }

  /** A timer's entry, and the function that the clock is to call in place of `callback`. */
  private describe(
    kind: string,
    callback: AnyFunction,
    timer: Timer,
    key: () => unknown,
  ): [TimerWork, AnyFunction] {
    const detail = kind.startsWith('set') ? `${timer.delay} ms` : undefined
    const work: TimerWork = { kind, detail, timer, isEndless: kind === 'setInterval' }
    if (work.isEndless) return [work, callback]
    const { running } = this
    if (running?.callback === callback) {
      const before = running.work
      timer.series = before.timer.series ??= { firstSite: running.isLate ? undefined : before.site }
      timer.series.lastCall = Object.assign(running.cause, { isPolling: true })
      timer.repeats = before.timer.delay === timer.delay
      // What began a series began each of its timers.
      work.cause = before.cause ?? {}
    }
    const fire = (run: () => unknown): unknown => {
      const cause = (timer.call = { isPolling: work.cause?.isPolling })
      this.kernel.work.finish(key())
      const outer = this.running
      this.running = { callback, work, cause, isLate: !timer.isFake && realNow() > timer.due() + 2 }
      return during(
        () => (this.running = outer),
        () => this.runAsOwner(work as Work, cause, run),
      )
    }
    return [
      work,
      function (this: unknown, ...args: unknown[]) {
        return fire(() => callback.apply(this, args))
      },
    ]
  }

  /** Node does this by itself for a timeout. But jsdom runs all frames from one interval, and any test may move a fake clock. */
  private runAsOwner({ owner }: Work, cause: Cause, run: () => unknown): unknown {
    const isPlugin = this.kernel.owner === owner && this.kernel.isCausedByPlugin
    try {
      return this.kernel.within(owner, run, { isPlugin, cause })
    } catch (error) {
      if (!owner.hasUnmountedApps) throw error
      // A library's timer has come to close a toast that the cleanup has taken away. No user could mend that.
      if (owner.unmountedLibraries.includes(this.kernel.site(error).thrower!)) return undefined
      throw copyError(error, lateErrorNote('A timer', owner))
    }
  }
}

export const timers = (kernel: Services): Feature => new Timers(kernel)
