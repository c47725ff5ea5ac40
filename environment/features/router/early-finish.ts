import type { Router } from 'vue-router'
import type { Callers } from '../../kernel/callers'
import { callersOf } from '../../kernel/stack'
import { fakeTime } from '../../libraries/fake-timers'
import type { Modules } from '../../libraries/libraries'
import { NavigationSteps } from '../../libraries/navigation-steps'

/** What tells one synchronous run of the app's code from the next, where the test starts both without a pause. */
export interface Run {
  isTest: boolean
  position?: number
  time?: number
  event?: Event
}

/**
 * Finishes a navigation that has nothing to wait for as early as the app cannot tell. That is at once if the test made
 * the call. If the app did, it is once its code and the watchers that it set off have run, or when the test goes on.
 */
export class EarlyFinish {
  private readonly steps = new NavigationSteps()
  private waitingFor?: Run

  constructor(
    private readonly router: Router,
    private readonly vue: Modules['vue'],
    private readonly callers: Callers,
  ) {}

  /** Call before a router's method does anything. It finishes what an earlier run began. */
  enter(): Run {
    const run: Run = { ...this.callers.origin(), time: fakeTime(), event: document.defaultView?.event }
    const earlier = this.waitingFor
    const hasTestMoved = run.position !== undefined && run.position !== earlier?.position
    // In a browser, an event of its own stays the current one through all microtasks that follow its listener.
    const isDispatchedNow = run.event && (!run.event.isTrusted || run.position !== undefined)
    const isNextEvent = isDispatchedNow && earlier?.event?.eventPhase === Event.NONE
    if (earlier && (run.isTest || hasTestMoved || isNextEvent || run.time !== earlier.time)) this.finish()
    return run
  }

  navigate<T>(run: Run, call: () => T): T {
    const result = this.steps.begin(call)
    if (run.isTest) this.steps.run()
    else if (!this.waitingFor) this.wait(run)
    return result
  }

  readonly finish = (): void => {
    if (this.waitingFor) Reflect.deleteProperty(this.router.currentRoute, 'value')
    this.waitingFor = undefined
    this.steps.run()
  }

  private wait(run: Run): void {
    const { currentRoute } = this.router
    const { get, set } = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(currentRoute), 'value')!
    const read = (): unknown => (this.enter(), get!.call(currentRoute))
    Object.defineProperty(currentRoute, 'value', { configurable: true, get: read, set })
    this.waitingFor = run

    // Within Vue's flush, the new view is rendered by the time `nextTick` resolves. A mount runs these callbacks too,
    // in the middle of the app's code; and the first round of a flush may have hooks still to come.
    const queue = (rounds: number, tries: number): void => {
      const callback = (): void => {
        const round = Number(callersOf(callback, 2).some(({ name }) => name.startsWith('flushJobs')))
        if (rounds + round === 2) this.finish()
        else if (this.waitingFor && tries < 50) queue(rounds + round, tries + 1)
      }
      this.vue.queuePostFlushCb(callback)
    }
    queue(0, 0)
    // An error in that flush must not leave the navigation hanging.
    void Promise.resolve().then().then(this.finish)
  }
}
