import type { Router } from 'vue-router'
import type { Caller, CallSite } from '../../kernel/call-site'
import type { Happening } from '../../kernel/log'
import { observe, onFirstHandler } from '../../kernel/observe'
import type { Scope } from '../../kernel/scope'
import type { Undo } from '../../kernel/undo'
import { countErrorListeners, logAsUncaught } from '../../libraries/vue-router'
import type { Needs } from './needs'
import { onReadByTest } from './read-by-test'

/** The error with which a navigation ended. */
export interface Failure extends Happening {
  error: unknown
  /** The router's `onError` took it. */
  isHandled: boolean
  /** The test has awaited it, or made it. */
  isKnownToTest: boolean
  /** What rejects with the error, each an unhandled rejection if the caller of `push` or `isReady` ignores it. */
  promises: Promise<unknown>[]
}

/** Tells the test of the errors of one router's guards and lazy routes: as records, and through `flushNavigation`. */
export class Failures {
  /** Errors that the test gave to `setNextGuardReturn`. */
  readonly madeByTest = new WeakSet<object>()
  /** For each scope whose `flushNavigation` is waiting, the function that hands it a failure. */
  private readonly waiting = new Map<Scope, (failure: Failure) => void>()
  private readonly handlerWatches = new WeakMap<object, () => void>()

  constructor(
    private readonly needs: Needs,
    private readonly router: Router,
  ) {}

  /** Call from our `onError` listener. `scope` is absent for the navigation of a test that has ended. */
  addFromRouter(scope: Scope | undefined, error: unknown): Failure | undefined {
    const { hasUsers, hasOthers } = countErrorListeners(this.router)
    // Vue Router warns only if it has no listener, and ours must not silence that.
    const warn = (): unknown =>
      hasOthers || logAsUncaught(this.needs.libraries.newest.get('vue-router'), error)
    if (!scope) return void this.needs.mute(warn)
    const { framework } = this.needs
    const isHandled = framework?.router === this.router ? framework.isHandled(error) : hasUsers
    return this.add(scope, error, { isHandled, warn })
  }

  /** Some errors reach only the caller of `push`, such as one in an `afterEach` hook. */
  add(scope: Scope, error: unknown, { isHandled = false, warn = (): unknown => 0 } = {}): Failure {
    const { needs } = this
    const failure: Failure = {
      kind: 'failure',
      error,
      isHandled,
      promises: [],
      isKnownToTest: this.madeByTest.has(Object(error)),
    }
    const record = needs.recordError(scope, error)
    record.isMissed = () => !failure.isHandled && !failure.isKnownToTest
    // `failOnWarn` is not to fail a test for an error that the test expects, or that `failOnError` reports.
    needs.excuseWarnings(warn, () => needs.failsOnError || record.claimed || failure.isKnownToTest)
    if (needs.failsOnError || needs.failsOnWarning)
      scope.defer(onReadByTest(needs.kernel, error, () => (failure.isKnownToTest = true)))
    scope.add(this, failure)
    const handOver = this.waiting.get(scope)
    if (handOver) handOver(failure)
    else scope.log.add(this, failure)
    return failure
  }

  /**
   * Follows a promise of the router's, which the code at `site` got. The result ends as that promise does.
   * `onEnd` gives the failure, if the promise has rejected with a navigation's error.
   */
  follow(
    promise: Promise<unknown>,
    site: CallSite | undefined,
    onEnd: (rejection?: { error: unknown }) => Failure | undefined,
  ): Promise<unknown> {
    let [hasHandler, failure] = [false, undefined as Failure | undefined]
    const noteIfKnown = (): void => {
      if (failure && hasHandler && site && this.isInTest(site)) failure.isKnownToTest = true
    }
    const observed = observe(
      promise,
      () => onEnd(),
      (error) => {
        if (!(failure = onEnd({ error }))) return
        failure.promises.push(observed)
        noteIfKnown()
        // The error will fail its own test, and need not also fail the whole run.
        const isReported = this.needs.failsOnError && !failure.isHandled
        if (isReported || this.waiting.size > 0) observed.catch(() => {})
      },
    )
    const waitForHandler = (): void => {
      hasHandler = false
      onFirstHandler(promise, () => ((hasHandler = true), noteIfKnown()))
    }
    waitForHandler()
    this.handlerWatches.set(promise, waitForHandler)
    return observed
  }

  /** Vitest's spy adds a handler to the promise that it returns. That does not mean that the caller awaits the promise. */
  noteReturnFromSpy(result: unknown): void {
    this.handlerWatches.get(Object(result))?.()
  }

  find(scope: Scope, error: unknown): Failure | undefined {
    return scope.own<Failure[]>(this)?.find((failure) => Object.is(failure.error, error))
  }

  /** A later `flushNavigation` is not to reject with an error from before this moment. */
  forgetEarlier(): void {
    this.needs.kernel.scope.log.clear(this)
  }

  /** Collects a scope's failures, earlier and later ones. The caller reports them, so they are no unhandled rejections. */
  collect(scope: Scope, failures: Failure[]): Undo {
    const take = (failure: Failure): void => {
      for (const promise of failure.promises) promise.catch(() => {})
      failures.push(failure)
    }
    scope.log.read<Failure>(this).forEach(take)
    scope.log.clear(this)
    this.waiting.set(scope, take)
    return () => this.waiting.delete(scope)
  }

  /** Whether the test itself called the router, or a plain function in the test's file did for it. */
  private isInTest(site: CallSite): boolean {
    const { callers } = this.needs.kernel
    const own = site.callers.filter((caller) => !caller.package)
    const isHelper = (caller: Caller): boolean =>
      callers.isInTestFile(caller) && !(caller.name && caller.isMethod)
    return site.isOnBehalfOfTest && own.length > 0 && own.slice(0, -1).every(isHelper)
  }
}
