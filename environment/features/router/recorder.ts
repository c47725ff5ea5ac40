import type { RouteLocationNormalized, RouteLocationRaw, Router } from 'vue-router'
import { afterEachCall, during, intercept } from '../../kernel/intercept'
import { realSetTimeout } from '../../kernel/real-timers'
import { combine, type Undo } from '../../kernel/undo'
import type { Work } from '../../kernel/work'
import { placeOf, type Navigation } from '../../libraries/navigation'
import { isStartLocation, isWebHistory, onErrorInAfterHook, outcomeOf } from '../../libraries/vue-router'
import { Failures, type Failure } from './failures'
import { onEitherClock } from './history'
import type { Needs } from './needs'

type Route = RouteLocationNormalized

/** A navigation that has begun. Its record is in the log from then on, so that records are in the order of their causes. */
interface Attempt extends Work {
  recorder: Recorder
  how: 'push' | 'traversal' | 'initial'
  record: Navigation
  /** The full path that was asked for. A traversal of the browser's history learns it a moment after the call. */
  target?: string
  /** For `push`, it ends as the caller's promise does. */
  promise: Promise<unknown>
  failure?: Failure
  /** The caller asked to replace the history's current entry. */
  replaces?: boolean
  settle(): void
}

export const asksToReplace = (method: string, to: unknown): boolean =>
  method === 'replace' || Object(to).replace === true

/** What one router did, and what it is still doing. */
export class Recorder {
  readonly failures: Failures
  private stopFollowingHooks?: Undo
  private lastConcluded?: Route
  private lastWrite?: string

  constructor(
    private readonly needs: Needs,
    readonly router: Router,
    private readonly onIdle: () => void = () => {},
  ) {
    this.failures = new Failures(needs, router)
  }

  get navigations(): Navigation[] {
    return this.needs.kernel.scope.log
      .read<Navigation>(this.router)
      .filter(({ outcome }) => outcome !== 'dropped')
  }

  get pending(): Attempt[] {
    return this.attempts.filter((attempt) => this.needs.kernel.scope.isWithin(attempt.scope))
  }

  get isIdle(): boolean {
    return this.attempts.length === 0
  }

  private get attempts(): Attempt[] {
    return this.needs.kernel.work.filter<Attempt>(({ recorder }) => recorder === this)
  }

  listen(): Undo {
    const { router } = this
    return combine(
      router.afterEach((to, from, failure) => this.conclude(to, from, outcomeOf(failure))),
      router.onError((error, to, from) => this.fail(error, to, from)),
      intercept(router, 'isReady', (call) => this.trackIsReady(call())),
      ...(isWebHistory(router.options.history) ? ['back', 'forward'] : []).map((method) =>
        intercept(window.history, method, (call) => this.trackTraversal(`history.${method}()`, call)),
      ),
      ...['push', 'replace'].map((method) =>
        afterEachCall(router.options.history, method, () => (this.lastWrite = method)),
      ),
      () => this.abandon(),
      () => (this.stopFollowingHooks?.(), (this.stopFollowingHooks = undefined)),
    )
  }

  /**
   * Call once the router may have `afterEach` hooks of the user's. Finding their list is too slow to do for every router.
   * `real` has the router's methods without our wrappers.
   */
  followAfterHooks(real = this.router): void {
    this.stopFollowingHooks ??= onErrorInAfterHook(real, (error, [to, from, failure]) => {
      const { kernel } = this.needs
      // The hooks after the one that threw do not run, and ours may be among them.
      if (this.lastConcluded !== to) this.conclude(to, from, outcomeOf(failure))
      if (!kernel.isLeftover) this.failures.add(kernel.scope, error)
    })
  }

  /** Stops waiting for what is under way. */
  abandon(): void {
    for (const attempt of this.attempts) attempt.settle()
  }

  clear(): void {
    this.needs.kernel.scope.log.clear(this.router)
    this.failures.forgetEarlier()
  }

  expectInitialNavigation(): void {
    this.begin('initial', 'the initial navigation', this.router.options.history.location).record.site =
      undefined
  }

  trackPush(
    to: RouteLocationRaw | undefined,
    push: () => any,
    { description = describe(to), method = 'push' } = {},
  ): unknown {
    const attempt = this.begin('push', description, to)
    attempt.replaces = asksToReplace(method, to)
    const from = this.router.currentRoute.value
    let result: any
    try {
      result = push()
    } finally {
      if (typeof result?.then !== 'function') attempt.settle()
    }
    if (typeof result?.then !== 'function') return result
    attempt.promise = this.failures.follow(result, attempt.record.site, (rejection) => {
      const { scope, record } = attempt
      const route = this.router.currentRoute.value
      // An `afterEach` hook has thrown before ours ran, under a Vue Router too old for `followAfterHooks`.
      if (rejection && record.outcome === 'pending' && route !== from) this.conclude(route, from, 'finished')
      // A navigation that was given up, or whose test has ended, tells no one.
      const counts = rejection && record.outcome !== 'dropped' && !scope.ended
      if (counts)
        attempt.failure ??=
          this.failures.find(scope, rejection.error) ?? this.failures.add(scope, rejection.error)
      attempt.settle()
      return counts ? attempt.failure : undefined
    })
    return result
  }

  trackTraversal(description: string, traverse: () => unknown): unknown {
    const { router } = this
    if (router.listening === false || isStartLocation(router.currentRoute.value)) return traverse()
    const attempt = this.begin('traversal', description)
    const stopListening = router.options.history.listen((to) => (attempt.target ??= this.fullPathOf(to)))
    // A move past either end of the history never reaches the router. jsdom takes two timeouts to move, and a browser longer.
    const giveUpAfter = (turns: number): void => {
      if (turns > 0 && !attempt.target) return void realSetTimeout(() => giveUpAfter(turns - 1), 1)
      stopListening()
      if (!attempt.target) attempt.settle()
    }
    const turns = isWebHistory(router.options.history) ? (this.needs.kernel.host.node ? 4 : 100) : 0
    return during(
      () => giveUpAfter(turns),
      () => (turns > 0 ? onEitherClock(traverse, () => this.attempts.includes(attempt)) : traverse()),
    )
  }

  /** For a router that changes its route without telling its hooks. */
  add(navigation: Pick<Navigation, 'outcome' | 'to'>): Navigation {
    const { kernel } = this.needs
    return kernel.scope.log.add<Navigation>(this.router, {
      kind: 'navigate',
      site: kernel.site(),
      ...navigation,
    })
  }

  /** `isReady()` rejects with the error of the first navigation, so a test can await that error there. */
  private trackIsReady(promise: Promise<void>): Promise<void> {
    const { kernel } = this.needs
    const { scope } = kernel
    if (typeof promise?.then === 'function')
      void this.failures.follow(promise, kernel.site(), (end) => end && this.failures.find(scope, end.error))
    return promise
  }

  private fail(error: unknown, to: Route, from: Route): void {
    const { kernel } = this.needs
    const attempt = this.conclude(to, from, 'failed', error)
    const failure = this.failures.addFromRouter(
      attempt?.scope ?? (kernel.isLeftover ? undefined : kernel.scope),
      error,
    )
    if (attempt) attempt.failure = failure
  }

  private fullPathOf(to: RouteLocationRaw): string | undefined {
    try {
      return this.needs.mute(() => this.router.resolve(to).fullPath)
    } catch {
      // The router is about to throw the same error itself.
      return undefined
    }
  }

  private begin(how: Attempt['how'], description: string, to?: RouteLocationRaw): Attempt {
    const { work } = this.needs.kernel
    this.failures.forgetEarlier()
    const record = this.add({ outcome: 'pending', to: placeOf({ fullPath: description }) })
    let resolve: Undo
    const attempt: Attempt = work.add({
      kind: 'navigation',
      detail: description,
      site: record.site,
      isWaiting: true,
      recorder: this,
      how,
      record,
      target: to === undefined ? to : this.fullPathOf(to || '/'),
      promise: new Promise<void>((done) => (resolve = done)),
      settle: (): void => {
        if (record.outcome === 'pending') record.outcome = 'dropped'
        if (work.finish(attempt) && this.isIdle) this.onIdle()
        resolve()
      },
    })
    return attempt
  }

  /** A guard's redirect may ask to replace too, which shows only in what the router has done to its history. */
  private hasReplaced(to: Route, from: Route, outcome: string, attempt?: Attempt): boolean | undefined {
    if (attempt?.how === 'traversal') return false
    if (attempt?.how !== 'push') return isStartLocation(from) || undefined
    // A first navigation replaces whatever was asked, and one that did not finish has written nothing.
    const isTelling = outcome === 'finished' && !isStartLocation(from) && to.fullPath !== from.fullPath
    if (isTelling && this.lastWrite) return this.lastWrite === 'replace'
    return attempt.replaces || (to.redirectedFrom ? undefined : false)
  }

  private conclude(
    to: Route,
    from: Route,
    outcome: Navigation['outcome'],
    error?: unknown,
  ): Attempt | undefined {
    const { kernel } = this.needs
    this.lastConcluded = to
    const open = this.attempts.filter(({ record }) => record.outcome === 'pending')
    const same = open.filter(({ target }) => target === (to.redirectedFrom ?? to).fullPath)
    // Of two navigations to one place, the newer supersedes the older. One that we did not see begin can be the first.
    const attempt = same.at(outcome === 'superseded' ? 0 : -1) ?? open.find(({ how }) => how === 'initial')
    // Begun by a test that has ended, or given up by a reset.
    if (!attempt && (outcome === 'superseded' || kernel.isLeftover)) return undefined

    const stayed = attempt?.how === 'traversal' && outcome === 'finished' && to.fullPath === from.fullPath
    const replace = this.hasReplaced(to, from, outcome, attempt)
    Object.assign(attempt?.record ?? Object.assign(this.add({ outcome, to }), { site: undefined }), {
      outcome: stayed ? 'duplicated' : outcome,
      error,
      to: { ...placeOf(to), replace },
      redirectedFrom: to.redirectedFrom && {
        ...placeOf(to.redirectedFrom),
        replace: attempt?.replaces ?? replace,
      },
      isInitial: isStartLocation(from) && attempt?.how !== 'push',
    })
    // A push that failed is settled by its promise, which carries the error.
    if (outcome !== 'failed' || attempt?.how !== 'push') attempt?.settle()
    if (outcome === 'finished') open.find(({ how }) => how === 'initial')?.settle()
    return attempt
  }
}

function describe(to: unknown): string {
  const { path, name } = (typeof to === 'object' && to ? to : { path: to }) as Record<string, unknown>
  return String(path ?? (name === undefined ? 'the same route' : `{ name: "${String(name)}" }`))
}
