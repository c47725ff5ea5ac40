import type { Router } from 'vue-router'
import { Holds } from '../../kernel/holds'
import { drainPromises } from '../../kernel/real-timers'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'
import { noteUse } from '../../libraries/uses'
import { hasListeners, isStartLocation, markAsRouter } from '../../libraries/vue-router'
import { recordAppRouter, stopHoldingInPlace } from './app-router'
import type { Failure } from './failures'
import type { MockedRouter } from './mocked-router'
import type { Needs } from './needs'
import { Recorder } from './recorder'

export interface Recorded {
  recorder: Recorder
  /** The scopes that use the router. Recording stops when the last of them ends. */
  holds: Holds
  /** Absent for a router that an app brought. */
  mocked?: MockedRouter
  /** The scope in which recording began. */
  scope: Scope
}

/** Every router whose navigations are being recorded, whoever made it. */
export class RecordedRouters {
  private readonly all = new Map<unknown, Recorded>()

  constructor(private readonly needs: Needs) {}

  get(router: unknown): Recorded | undefined {
    return this.all.get(router)
  }

  /** `start` is called when a first scope holds the router. */
  add(recorder: Recorder, start: () => Undo, mocked?: MockedRouter): Recorded {
    const forget = (): unknown => this.all.delete(recorder.router)
    const holds = new Holds(() => combine(forget, start()))
    const added = { recorder, mocked, holds, scope: this.needs.kernel.scope }
    this.all.set(recorder.router, added)
    return added
  }

  /** Records a router that an app brought. `isInstalled` is false for one that the app only has as a mock or a provide. */
  addAppsOwn(router: Router, scope: Scope, isInstalled: boolean): void {
    if (isInstalled) stopHoldingInPlace(router)
    noteUse(scope, 'router', router)
    const recorder = this.get(router)?.recorder ?? new Recorder(this.needs, router)
    const { holds } = this.get(router) ?? this.add(recorder, () => recordAppRouter(recorder))
    const isStarting = !holds.covers(scope) && isInstalled && isStartLocation(router.currentRoute.value)
    holds.add(scope)
    if (isStarting && !hasListeners(router.options.history)) recorder.expectInitialNavigation()
  }

  /** Records, in this scope, a router that is not Vue Router. `listen` tells the recorder of its navigations. */
  addOther(other: Router, listen: (recorder: Recorder) => Undo): Recorder {
    const recorder = new Recorder(this.needs, other)
    const start = (): Undo => combine(markAsRouter(other), listen(recorder), () => recorder.abandon())
    this.add(recorder, start).holds.add(this.needs.kernel.scope)
    return recorder
  }

  /** Nothing if the running test does not use this router. */
  recorderOf(subject: unknown): Recorder | undefined {
    const { holds, recorder } = this.get(subject) ?? {}
    return holds?.covers(this.needs.kernel.scope) ? recorder : undefined
  }

  /**
   * Waits until none of the test's routers has a navigation under way. Rejects with the first error of one.
   * With `leavesHandled`, an error that the router's `onError` took does not count.
   */
  async flush({ leavesHandled = false } = {}): Promise<void> {
    const { scope } = this.needs.kernel
    const recorders = (): Recorder[] =>
      [...this.all.keys()].flatMap((router) => this.recorderOf(router) ?? [])
    const pending = (): Promise<unknown>[] =>
      recorders().flatMap((recorder) => recorder.pending.map(({ promise }) => promise))
    const failures: Failure[] = []
    const stopCollecting = combine(...recorders().map((one) => one.failures.collect(scope, failures)))
    do {
      await Promise.allSettled(pending())
      // Lets Vue render, and lets code that was waiting on a promise start its own navigation.
      await drainPromises()
    } while (pending().length > 0)
    stopCollecting()
    const first = failures.find(({ isHandled }) => !(leavesHandled && isHandled))
    if (!first) return
    first.isKnownToTest = true
    throw first.error
  }
}
