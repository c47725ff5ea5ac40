import { CallSite } from './call-site'
import { Callers } from './callers'
import { copyError, namesUs, whileSettingUp } from './errors'
import type { Feature } from './feature'
import type { Host } from './host'
import { during } from './intercept'
import type { Happening } from './log'
import { drainPromises, finishPromiseChains, keepRealTimers } from './real-timers'
import { Scope } from './scope'
import { SharedState, type Snapshot } from './shared-state'
import { Spies } from './spies'
import { attempt, combine, type Undo } from './undo'
import { WorkList, type Cause } from './work'

/** What a feature may ask of the kernel. */
export type Services = Pick<
  Kernel,
  | 'host'
  | 'file'
  | 'scope'
  | 'owner'
  | 'isLeftover'
  | 'isInHook'
  | 'isBesideOtherTests'
  | 'isCausedByPlugin'
  | 'cause'
  | 'asPlugin'
  | 'spies'
  | 'callers'
  | 'site'
  | 'putBackAfterEach'
  | 'work'
  | 'within'
>

export const cannotTellApart =
  'Concurrent tests cannot be told apart in a browser, which has no asynchronous context.\n' +
  'Run tests that mount, or that use a router or a store, in turn: leave out `concurrent`.'

/** What the host's asynchronous context carries from code to all that it starts. */
interface Origin {
  scope: Scope
  isPlugin?: boolean
  cause?: Cause
}

/**
 * Keeps the scopes of one test file: the file, its suites and its tests. The code for Jest or Vitest calls `begin` and
 * `end` for each, and the kernel calls the features.
 */
export class Kernel {
  readonly file = new Scope('file')
  readonly work: WorkList = new WorkList(this)
  readonly spies: Spies
  readonly callers: Callers
  private readonly features: Feature[] = []
  private readonly shared = new SharedState()
  /** Scopes that have begun and not ended, in the order they began. */
  private readonly open: Scope[] = [this.file]
  /** A browser cannot tell which of two concurrent tests is running. While several are, this scope owns what they make. */
  private concurrentScope?: Scope
  /** All that a browser knows of where code comes from: the call of `within` that is on the stack. */
  private originOnStack?: Origin
  isInHook = false

  constructor(readonly host: Host) {
    keepRealTimers(host)
    this.spies = new Spies(host)
    this.callers = new Callers(host, () => this.isInHook)
  }

  use<F extends object>(feature: F & Feature): F {
    this.features.push(feature)
    this.shared.kinds.push(...(feature.sharedState ?? []))
    return feature
  }

  /** The scope that owns what is being made right now. */
  get scope(): Scope {
    const origin = this.origin?.scope
    // The context says which test or suite started this code. It is not always the owner: a suite also starts its tests,
    // and a timer or queue that an ended test started may now be doing a later test's work.
    if (origin?.kind === 'test' && (!origin.ended || origin.abandoned)) return origin
    const isCandidate = (scope: Scope): boolean => !origin || origin.ended || scope.isWithin(origin)
    return this.concurrentScope ?? this.open.findLast(isCandidate) ?? this.open.at(-1)!
  }

  /** The scope that started the running code, at once or through awaits and timers. A browser cannot follow an await. */
  get owner(): Scope {
    return this.origin?.scope ?? this.scope
  }

  /** Whether the running code was started by a scope that has since ended. */
  get isLeftover(): boolean {
    return this.origin?.scope.ended ?? false
  }

  /** Whether the running code was started by `asPlugin`, at once or later. A browser cannot tell, and gives `undefined`. */
  get isCausedByPlugin(): boolean | undefined {
    return this.host.context && Boolean(this.origin?.isPlugin)
  }

  asPlugin<T>(install: () => T): T {
    return this.within(this.scope, install, { isPlugin: true })
  }

  /** The timer's callback that led to the running code. */
  get cause(): Cause | undefined {
    return (this.origin ?? this.originOnStack)?.cause
  }

  private get origin(): Origin | undefined {
    if (this.host.context) return this.host.context.getStore() as Origin | undefined
    return this.originOnStack?.scope.ended ? this.originOnStack : undefined
  }

  /** Whether a concurrent test is running beside this one. */
  get isBesideOtherTests(): boolean {
    const { scope } = this
    return this.open.some((other) => other.kind === 'test' && other !== scope && !other.abandoned)
  }

  get cannotTellTestsApart(): boolean {
    return this.concurrentScope !== undefined
  }

  /** Where the running code was called, or else where `thrown` was made. */
  site(thrown?: unknown): CallSite {
    return new CallSite(this.host, this.work.isWorthReading ? 200 : 40, thrown)
  }

  putBackAfterEach(snapshot: Snapshot, owner = this.scope): void {
    this.shared.putBackAfterEach(owner, snapshot)
  }

  /** Runs `work`, and all that it awaits, as part of `scope`. */
  within<T>(scope: Scope, work: () => T, details?: Omit<Origin, 'scope'>): T {
    const origin: Origin = { scope, ...details }
    if (this.host.context) return this.host.context.run(origin, work)
    const outer = this.originOnStack
    this.originOnStack = origin
    return during(() => (this.originOnStack = outer), work)
  }

  /** Call as one of the user's hooks starts; the result is to be called as it ends. */
  beginHook(scope: Scope): Undo {
    this.isInHook = true
    for (const feature of this.features) feature.beforeHook?.()
    return combine(() => {
      this.isInHook = false
      if (!scope.ended) this.within(scope, () => this.features.forEach((feature) => feature.afterHook?.()))
    })
  }

  /** Makes `scope` the owner until the result is called. */
  enter(scope: Scope): Undo {
    this.open.push(scope)
    return () => void this.open.splice(this.open.lastIndexOf(scope), 1)
  }

  /** Call before any setup file of the user's. */
  beginFile(): void {
    whileSettingUp('the file', () => {
      this.shared.begin(this.file)
      for (const feature of this.features) feature.beginFile?.()
    })
  }

  /** Call before a `describe` body; the result is to be called after it. */
  defineSuite(suite: Scope): Undo {
    for (const feature of this.features) feature.beforeDescribeBody?.()
    const setAside = this.shared.beginBody(suite)
    const leave = this.enter(suite)
    return () => during(setAside, leave)
  }

  /** Call before a scope's first hook. */
  async begin(scope: Scope): Promise<void> {
    for (const feature of this.features) if (feature.prepare) await feature.prepare()
    whileSettingUp(`the ${scope.kind}`, () => {
      if (scope.kind !== 'file') {
        // A runner may retry a whole suite.
        scope.ended = false
        this.open.push(scope)
        this.shared.begin(scope)
      }
      this.within(scope, () => this.features.forEach((feature) => feature.begin?.(scope)))
    })
    if (!this.host.context && !this.open.every((other) => scope.isWithin(other)))
      this.concurrentScope ??= new Scope('test', this.file)
  }

  /** Call after a scope's last hook. Every step runs, whatever went wrong before it. */
  async end(scope: Scope): Promise<{ errors: unknown[]; records(): Happening[] }> {
    const errors: unknown[] = []
    const { log } = scope
    if (this.concurrentScope?.log.own.length) errors.push(new Error(cannotTellApart))
    if (this.concurrentScope && this.open.every((other) => scope.isWithin(other))) {
      await this.cleanUp(this.concurrentScope, errors)
      this.concurrentScope = undefined
    }
    await this.within(scope, () => this.cleanUp(scope, errors))
    if (scope === this.file) {
      // Work that the last test did not await gets a turn before the runner closes the window.
      await drainPromises()
      for (const feature of this.features.splice(0).reverse()) attempt(() => feature.stop?.(), errors)
      this.host.context?.disable()
    }
    return { errors, records: () => log.own }
  }

  private async cleanUp(scope: Scope, errors: unknown[]): Promise<void> {
    if (scope.ended) return
    scope.isEnding = true
    // Suites whose tests were all skipped never began, but their bodies ran.
    for (const child of scope.children) if (child.kind === 'suite') await this.cleanUp(child, errors)
    // A browser could not remove a component in the middle of such a chain either.
    await finishPromiseChains()
    const failures: unknown[] = []
    for (const hook of scope.beforeUnmount.splice(0)) attempt(hook, failures)
    for (const feature of this.features) attempt(() => feature.beforeCleanup?.(scope), failures)
    // Unmounting and putting back set off Vue's watchers. Each wait lets them run now, and not in the next test.
    if (scope.unmountApps(failures)) await settleVue()
    scope.runUndos(failures)
    await this.shared.end(scope, failures)
    await settleVue()
    scope.runUndos(failures)
    const note =
      `This came from vitest-environment-vue, while it was cleaning up after the ${scope.kind}.\n` +
      'Restore any stub that the error names in an `afterEach`, or turn that kind of cleanup off with the option `cleanup`.'
    errors.push(...failures.map((error) => (namesUs(error) ? error : copyError(error, note))))
    for (const feature of this.features) attempt(() => feature.end?.(scope), errors)
    scope.close()
    this.work.release(scope)
    if (scope !== this.file && this.open.includes(scope)) this.open.splice(this.open.indexOf(scope), 1)
  }
}

async function settleVue(): Promise<void> {
  for (let turn = 0; turn < 3; turn++) await undefined
}
