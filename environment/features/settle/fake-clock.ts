import { clockOf, fakeTimers, type FakeTimer } from '../../libraries/fake-timers'
import type { Timeout } from './loops'

/** The timeouts and frames of the runner's fake clock, if one is in use. */
export class FakeClock {
  private readonly ofEndedTests = new WeakSet<FakeTimer>()
  private readonly repeats = new WeakSet<FakeTimer>()

  /** Call as a test ends. A clock that stays on keeps that test's timers. */
  disown(): void {
    for (const timer of fakeTimers()) this.ofEndedTests.add(timer)
  }

  /** Jest fakes `queueMicrotask` and `process.nextTick` too. */
  runMicrotasks(): void {
    clockOf()?.runMicrotasks?.()
  }

  timeouts(): Map<FakeTimer, Timeout> {
    const own = fakeTimers().filter((timer) => timer.interval === undefined && !this.ofEndedTests.has(timer))
    return new Map(
      own.map((timer) => {
        const delay = Number(timer.delay) || 0
        // A frame's delay is the time to the next one, which varies.
        const origin = (): string => `${isFrame(timer) ? 'frame' : delay} ${String(timer.func)}`
        return [timer, { delay: isFrame(timer) ? 0 : delay, repeatsItself: this.repeats.has(timer), origin }]
      }),
    )
  }

  /** Moves the clock to the first of these timers. */
  advanceTo(timers: FakeTimer[]): void {
    const clock = clockOf()!
    const time = timers.reduce((first, { callAt }) => Math.min(first, callAt), Infinity)
    const before = new Set(fakeTimers())
    clock.tick(Math.max(0, time - clock.now))
    const fired = [...before].filter(({ callAt }) => callAt <= time)
    for (const timer of fakeTimers()) {
      const isSame = (old: FakeTimer): boolean =>
        old.func === timer.func && (isFrame(old) || old.delay === timer.delay)
      if (!before.has(timer) && fired.some(isSame)) this.repeats.add(timer)
    }
  }
}

const isFrame = (timer: FakeTimer): boolean => Boolean(timer.animation)
