import { during, intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'
import type { Tracker } from '../../kernel/tracker'
import { fakeIntervals, isFakeTimer } from '../../libraries/fake-timers'
import type { Leaks } from './leaks'

const families = [
  { start: ['setTimeout', 'setInterval'], stop: ['clearTimeout', 'clearInterval'] },
  { start: ['requestAnimationFrame'], stop: ['cancelAnimationFrame'] },
] as const

interface Timer {
  cancel: Undo
  forget: Undo
  /** Set for an interval, which ends with this scope. */
  scope?: Scope
}

/**
 * Intervals end with their scope. Timeouts and frames run on until the file ends: a module-level debounce keeps
 * its timer's id, and cancelling that between tests would jam it for good.
 */
export class Timers {
  private readonly pending = families.map(() => new Map<number, Timer>())
  private readonly undos = new Map<(typeof families)[number], Undo>()
  private starting = false

  constructor(
    private readonly kernel: Services,
    private readonly leaks: Leaks,
    private readonly cancels: boolean,
  ) {}

  stop(): void {
    this.cancel(() => true)
    combine(...this.undos.values())()
  }

  /** Repeated for each scope, as a file can start under fake timers. */
  followRealTimers(): void {
    families.forEach((family, index) => {
      const isReal = (name: string): boolean => {
        const value = Reflect.get(globalThis, name)
        return typeof value === 'function' && !isFakeTimer(value)
      }
      if (this.undos.has(family) || ![...family.start, ...family.stop].every(isReal)) return
      const pending = this.pending[index]!
      const starts = family.start.map((name, at) =>
        this.followStart(name, globalThis[family.stop[at]!], pending),
      )
      const stops = family.stop.map((name) =>
        intercept(globalThis, name, (call, args) => {
          pending.get(Number(args[0]))?.forget()
          return call(...args)
        }),
      )
      this.undos.set(family, combine(...starts, ...stops))
    })
  }

  private followStart(name: string, stop: (id: any) => void, pending: Map<number, Timer>): Undo {
    const repeats = name === 'setInterval'
    return intercept(globalThis, name, (call, [callback, ...rest]) => {
      // jsdom drives its animation frames with an interval, which must outlive the test.
      if (this.starting || typeof callback !== 'function') return call(callback, ...rest)
      const once = function (this: unknown, ...args: unknown[]): unknown {
        forget()
        return callback.apply(this, args)
      }
      this.starting = true
      const handle = during(
        () => (this.starting = false),
        () => call(repeats ? callback : once, ...rest),
      )
      const id = Number(handle) || Math.random()
      const scope = repeats ? this.endIntervalsWith(this.kernel.scope) : undefined
      const forgetLeak = this.leaks.track(name)
      const forget = (): void => {
        pending.delete(id)
        forgetLeak()
      }
      // An unreferenced timer is Node's own, or a server's: it holds up nothing, and its owner counts on it.
      pending.set(id, { scope, forget, cancel: () => handle?.hasRef?.() === false || stop(handle) })
      return handle
    })
  }

  private endIntervalsWith(scope: Scope): Scope {
    if (scope.ended || !scope.own(this)) {
      scope.set(this, true)
      scope.defer(() => this.cancel((timer) => timer.scope === scope))
    }
    return scope
  }

  private cancel(matches: (timer: Timer) => boolean): void {
    if (!this.cancels) return
    for (const pending of this.pending) {
      for (const [id, timer] of pending) {
        if (!matches(timer)) continue
        pending.delete(id)
        timer.cancel()
      }
    }
  }
}

/** Fake timers that are left on keep their intervals, which the next test would set off by advancing the clock. */
export function trackFakeIntervals(): Tracker {
  const before = fakeIntervals()
  return { revert: () => fakeIntervals().forEach((clear, id) => before.has(id) || clear()) }
}
