import type { RouteLocationNormalized, Router } from 'vue-router'
import { during } from '../../kernel/intercept'
import { isStartLocation, isWebHistory, listenersOf } from '../../libraries/vue-router'
import { realSetTimeout } from '../../kernel/real-timers'
import { CallSite } from '../../kernel/call-site'
import { Log } from '../../kernel/log'
import type { Runtime } from '../../runtime'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'
import { onEitherClock } from './on-either-clock'
import { outcomeOf, placeOf, type Navigation } from './navigation'

type Route = RouteLocationNormalized

/** A navigation that has begun. */
export interface Attempt {
  kind: 'push' | 'traversal' | 'initial'
  scope: Scope
  description: string
  site?: CallSite
  /** For `push`, the promise that its caller got. */
  promise: Promise<unknown>
  /** A traversal of the browser's history reaches the router a moment after the call. */
  started: boolean
  settle(): void
}

interface Failure {
  error: unknown
  promise?: Promise<unknown>
}

/** What one router did, and what it is still doing. */
export class RouterRecorder {
  readonly log = new Log<Navigation>()
  /** Errors that no `flushNavigation` has reported, each with the promise that rejected. */
  readonly errors = new Log<Failure>()
  private readonly takers = new Map<Scope, (failure: Failure) => void>()
  private readonly attempts = new Set<Attempt>()

  constructor(
    private readonly runtime: Runtime,
    readonly router: Router,
  ) {}

  get pending(): Attempt[] {
    const { scope } = this.runtime
    return [...this.attempts].filter((attempt) => scope.isWithin(attempt.scope))
  }

  get isIdle(): boolean {
    return this.attempts.size === 0
  }

  listen(): Undo {
    const errorListeners = listenersOf(this.router, 'onError')
    return combine(
      this.router.afterEach((to, from, failure) => this.record(to, from, { outcome: outcomeOf(failure) })),
      this.router.onError((error, to, from) => {
        this.record(to, from, { outcome: 'failed', error })
        // The router logs an error that has no listener, and ours must not silence that.
        if (errorListeners.length === 1) console.error(error)
      }),
      () => this.abandon(),
    )
  }

  /** Stops waiting for what is under way. */
  abandon(): void {
    for (const attempt of this.attempts) attempt.settle()
  }

  expectInitialNavigation(): void {
    this.begin('initial', 'the initial navigation')
  }

  trackPush(to: unknown, push: () => unknown): unknown {
    const attempt = this.begin('push', describe(to))
    let result: unknown
    try {
      result = push()
    } catch (error) {
      attempt.settle()
      throw error
    }
    if (!this.attempts.has(attempt) || typeof (result as Promise<unknown> | undefined)?.then !== 'function') {
      attempt.settle()
      return result
    }
    // A new promise for the caller: if no one handles its rejection, the runner must still hear of it.
    const promise = (result as Promise<unknown>).then(
      (value) => (attempt.settle(), value),
      (error) => {
        if (this.attempts.has(attempt)) this.fail(attempt.scope, { error, promise })
        attempt.settle()
        throw error
      },
    )
    return (attempt.promise = promise)
  }

  trackTraversal(description: string, traverse: () => unknown): unknown {
    const { router } = this
    if (router.listening === false || isStartLocation(router.currentRoute.value)) return traverse()
    const attempt = this.begin('traversal', description)
    attempt.started = false
    const stopListening = router.options.history.listen(() => (attempt.started = true))
    // A step past either end of the history never reaches the router. In the browser's, jsdom takes two timeouts to get there.
    const giveUpAfter = (turns: number): void => {
      if (turns > 0 && !attempt.started) return void realSetTimeout(() => giveUpAfter(turns - 1), 1)
      stopListening()
      if (!attempt.started) attempt.settle()
    }
    const turns = isWebHistory(router.options.history) ? 4 : 0
    return during(
      () => giveUpAfter(turns),
      () => (turns > 0 ? onEitherClock(traverse, () => this.attempts.has(attempt)) : traverse()),
    )
  }

  /** For a router that changes its route without telling its hooks. */
  recordDirectly(navigation: Navigation): void {
    this.log.add(this.runtime.scope, { site: new CallSite(), ...navigation })
  }

  /** Hands over a scope's errors, earlier and later ones. The taker reports them, so the runner need not. */
  takeErrors(scope: Scope, errors: unknown[]): Undo {
    const take = ({ error, promise }: Failure): void => {
      promise?.catch(() => {})
      errors.push(error)
    }
    this.errors.seenFrom(scope).forEach(take)
    this.errors.clear(scope)
    this.takers.set(scope, take)
    return () => this.takers.delete(scope)
  }

  private fail(scope: Scope, failure: Failure): void {
    const take = this.takers.get(scope)
    if (take) take(failure)
    else this.errors.add(scope, failure)
  }

  private begin(kind: Attempt['kind'], description: string): Attempt {
    const { scope } = this.runtime
    this.errors.clear(scope)
    let resolve: Undo
    const attempt: Attempt = {
      kind,
      scope,
      description,
      site: kind === 'initial' ? undefined : new CallSite(),
      promise: new Promise<void>((done) => (resolve = done)),
      started: true,
      settle: () => {
        this.attempts.delete(attempt)
        resolve()
      },
    }
    this.attempts.add(attempt)
    return attempt
  }

  private record(to: Route, from: Route, { outcome, error }: Pick<Navigation, 'outcome' | 'error'>): void {
    const attempts = [...this.attempts]
    // Only the newest navigation can finish; an older one is superseded.
    const attempt = outcome === 'superseded' ? attempts[0] : attempts.at(-1)
    // Begun by a test that has ended, or given up by a reset.
    if (outcome === 'superseded' ? !attempt || this.runtime.isLeftover : !attempt && this.runtime.isLeftover)
      return

    const stayed = attempt?.kind === 'traversal' && outcome === 'finished' && to.fullPath === from.fullPath
    const scope = attempt?.scope ?? this.runtime.scope
    this.log.add(scope, {
      outcome: stayed ? 'duplicated' : outcome,
      error,
      to: placeOf(to),
      redirectedFrom: to.redirectedFrom && placeOf(to.redirectedFrom),
      isInitial: isStartLocation(from) && attempt?.kind !== 'push',
      site: attempt?.site,
    })
    if (outcome === 'superseded') return
    if (outcome === 'failed' && attempt?.kind !== 'push') this.fail(scope, { error })
    for (const other of attempts)
      if (other.kind !== 'push' && (other.started || other === attempt)) other.settle()
    if (attempt?.kind === 'push' && outcome === 'finished') attempt.settle()
  }
}

function describe(to: unknown): string {
  const { path, name } = (typeof to === 'object' && to ? to : { path: to }) as {
    path?: unknown
    name?: unknown
  }
  return path !== undefined
    ? String(path)
    : name !== undefined
      ? `{ name: "${String(name)}" }`
      : 'the same route'
}
