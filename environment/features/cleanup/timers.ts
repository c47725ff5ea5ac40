import { during, intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { realNow } from '../../kernel/real-timers'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'
import type { Tracker } from '../../kernel/tracker'
import { fakeIntervals, isFakeTimer } from '../../libraries/fake-timers'
import type { Leaks } from './leaks'

const families = [
  { start: ['setTimeout', 'setInterval'], stop: ['clearTimeout', 'clearInterval'] },
  { start: ['requestAnimationFrame'], stop: ['cancelAnimationFrame'] },
] as const

/** Node's timers are objects that also count as numbers. happy-dom's frames are only objects. */
const idOf = (handle: unknown): unknown => Number(handle) || handle

/** A timer that is this late was stopped in a way that we did not see. */
const OVERDUE_MS = 500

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
  private readonly pending = families.map(() => new Map<unknown, Timer>())
  private readonly undos = new Map<(typeof families)[number], Undo>()
  private starting = false
  private running?: { callback: unknown; delay: number }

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
          pending.get(idOf(args[0]))?.forget()
          return call(...args)
        }),
      )
      this.undos.set(family, combine(...starts, ...stops))
    })
  }

  private followStart(name: string, stop: (id: any) => void, pending: Map<unknown, Timer>): Undo {
    const repeats = name === 'setInterval'
    return intercept(globalThis, name, (call, [callback, ...rest]) => {
      // jsdom drives its animation frames with an interval, which must outlive the test.
      if (this.starting || typeof callback !== 'function') return call(callback, ...rest)
      const delay = Math.max(0, Number(rest[0]) || 0)
      const owner = this.kernel.scope
      const isOwn = !this.kernel.isLeftover
      const run = (work: () => unknown): unknown => {
        // jsdom runs all frames from one interval, which an earlier test may have started.
        if (isOwn && !owner.ended && this.kernel.isLeftover) return this.kernel.within(owner, () => run(work))
        forget()
        this.running = { callback, delay }
        return during(
          () => (this.running = undefined),
          () => (owner.hasUnmountedApps ? runAfterUnmount(work) : work()),
        )
      }
      const once = function (this: unknown, ...args: unknown[]): unknown {
        return run(() => callback.apply(this, args))
      }
      this.starting = true
      const handle = during(
        () => (this.starting = false),
        () => call(repeats ? callback : once, ...rest),
      )
      const id = idOf(handle)
      const scope = repeats ? this.endIntervalsWith(owner) : undefined
      const forgetLeak = this.leaks.track(name)
      const finish = repeats ? undefined : this.notePending(name, callback, delay, handle)
      const forget = (): void => {
        pending.delete(id)
        finish?.()
        forgetLeak()
      }
      // An unreferenced timer is Node's own, or a server's: it holds up nothing, and its owner counts on it.
      pending.set(id, { scope, forget, cancel: () => handle?.hasRef?.() === false || stop(handle) })
      return handle
    })
  }

  private notePending(kind: string, callback: unknown, delay: number, handle: any): Undo {
    const { kernel, running } = this
    const due = realNow() + delay
    let isLate = false
    return kernel.notePending({
      kind,
      detail: kind === 'setTimeout' ? `${delay} ms` : undefined,
      site: kernel.site(),
      timer: { delay, repeatsItself: running?.callback === callback && running?.delay === delay },
      isOver() {
        // Asked twice, since a timer is also late while other code keeps the thread busy.
        const wasLate = isLate
        isLate = realNow() > due + OVERDUE_MS
        return wasLate || handle?.hasRef?.() === false
      },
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

/** A template ref is `null` once its component is unmounted. Without our cleanup, this callback would have found it. */
function runAfterUnmount(work: () => unknown): unknown {
  try {
    return work()
  } catch (error) {
    const { name, message, stack } = Object(error) as Error
    if (name !== 'TypeError' || !/\bnull\b/.test(message)) throw error
    return console.warn(
      'vitest-environment-vue: a timer threw after the cleanup of its test had unmounted the component. ' +
        `Clear that timer in onUnmounted, or keep apps mounted with the option \`cleanup: { apps: false }\`.\n${stack}`,
    )
  }
}

/** Fake timers that are left on keep their intervals, which the next test would set off by advancing the clock. */
export function trackFakeIntervals(): Tracker {
  const before = fakeIntervals()
  return { revert: () => fakeIntervals().forEach((clear, id) => before.has(id) || clear()) }
}
