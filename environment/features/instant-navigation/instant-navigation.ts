// Finishes a navigation that has nothing to wait for, as early as the app cannot tell. That is at once if the test made
// the call. If the app did, it is once its code and the watchers that it set off have run, or when the test goes on.
// This folder decides only when a navigation ends. Without it and its line in start.ts, the timing is Vue Router's.
import type { Router } from 'vue-router'
import type { Callers } from '../../kernel/callers'
import { callersOf } from '../../kernel/stack'
import { fakeTime } from '../../libraries/fake-timers'
import type { Copy, Modules } from '../../libraries/libraries'
import type { Timing } from '../../libraries/vue-router'
import { NavigationSteps } from './navigation-steps'

/** What tells one synchronous run of the app's code from the next, where the test starts both without a pause. */
type Run = ReturnType<Callers['origin']> & { time?: number; event?: Event }

export function instantNavigation(callers: Callers): (router: Router, copy: Copy) => Timing | undefined {
  const files = new WeakMap<object, string | undefined>()
  return (router, copy) => {
    const library = copy.get('vue-router')
    const file = (files.has(library) ? files : files.set(library, tryOut(library))).get(library)
    return file
      ? new InstantNavigation(
          router,
          copy.get('vue'),
          callers,
          new NavigationSteps((other) => other === file),
        )
      : undefined
  }
}

/** Gives the router's file, if a push with nothing in its way finishes at once, and one with a guard does not. */
function tryOut({ createRouter, createMemoryHistory }: Modules['vue-router']): string | undefined {
  let [routersFile, hasGuardRun] = [undefined as string | undefined, false]
  const steps = new NavigationSteps((file) => (routersFile ??= file) === file)
  const routes = [{ path: '/:page', component: { render: () => null } }]
  const router = createRouter({ history: createMemoryHistory('/'), routes })
  // Vue Router 5 uses the page's session storage in a navigation from `START_LOCATION`.
  router.currentRoute.value = router.resolve('/start') as never
  const push = (path: string): void => (void steps.begin(() => router.push(path)), steps.run())
  push('/open')
  router.beforeEach(() => !(hasGuardRun = true))
  push('/guarded')
  return router.currentRoute.value.path === '/open' && !hasGuardRun ? routersFile : undefined
}

class InstantNavigation implements Timing {
  private run: Run = { isTest: false }
  private waitingFor?: Run

  constructor(
    private readonly router: Router,
    private readonly vue: Modules['vue'],
    private readonly callers: Callers,
    private readonly steps: NavigationSteps,
  ) {}

  noteCall(): void {
    this.run = this.finishEarlierRun()
  }

  navigate<T>(call: () => T): T {
    const { run } = this
    const result = this.steps.begin(call)
    if (run.isTest) this.steps.run()
    else if (!this.waitingFor) this.waitUntilAfter(run)
    return result
  }

  readonly catchUp = (): void => {
    if (this.waitingFor) Reflect.deleteProperty(this.router.currentRoute, 'value')
    this.waitingFor = undefined
    this.steps.run()
  }

  private finishEarlierRun(): Run {
    const run: Run = { ...this.callers.origin(), time: fakeTime(), event: document.defaultView?.event }
    const earlier = this.waitingFor
    const hasTestMoved = run.position !== undefined && run.position !== earlier?.position
    // In a browser, an event of its own stays the current one through all microtasks that follow its listener.
    const isDispatchedNow = run.event && (!run.event.isTrusted || run.position !== undefined)
    const isNextEvent = isDispatchedNow && earlier?.event?.eventPhase === Event.NONE
    if (earlier && (run.isTest || hasTestMoved || isNextEvent || run.time !== earlier.time)) this.catchUp()
    return run
  }

  private waitUntilAfter(run: Run): void {
    const { currentRoute } = this.router
    const { get, set } = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(currentRoute), 'value')!
    const read = (): unknown => (this.finishEarlierRun(), get!.call(currentRoute))
    Object.defineProperty(currentRoute, 'value', { configurable: true, get: read, set })
    this.waitingFor = run

    // Finishing within Vue's flush has the new view rendered by the time that `nextTick` resolves. The first round of a
    // flush may have hooks still to come. A mount runs these callbacks too, but then other code has called Vue.
    const queue = (rounds: number, tries: number): void => {
      const callback = (): void => {
        const callers = callersOf(callback, 10).filter(
          ({ file, isAsync }) => !isAsync && !/^(?:node:|$)/.test(file),
        )
        const round = Number(callers.every(({ file }) => file === callers[0]!.file))
        if (rounds + round === 2) this.catchUp()
        else if (this.waitingFor && tries < 50) queue(rounds + round, tries + 1)
      }
      this.vue.queuePostFlushCb(callback)
    }
    queue(0, 0)
    // An error in that flush must not leave the navigation hanging.
    void Promise.resolve().then().then(this.catchUp)
  }
}
