import { AsyncLocalStorage } from 'node:async_hooks'
import { Apps } from './features/apps/apps'
import { browserApis, type BrowserApis } from './features/browser-apis/browser-apis'
import { kindsOfSharedState } from './features/cleanup/kinds'
import { Leaks } from './features/cleanup/leaks'
import { SharedState } from './kernel/shared-state'
import { Timers } from './features/cleanup/timers'
import { Containers } from './features/cleanup/containers'
import { setRuntime } from './current-runtime'
import type { Host } from './kernel/host'
import { Injections } from './features/injection/injections'
import { connectDevtoolsHook } from './libraries/vue-devtools-hook'
import { Libraries } from './libraries/libraries'
import type { Options } from './kernel/options'
import { Pinias } from './features/pinia/pinias'
import { Spies } from './kernel/spies'
import { Warnings } from './features/warnings/warnings'
import { Routers } from './features/router/routers'
import { drainPromises } from './kernel/real-timers'
import { Scope } from './kernel/scope'
import { Stores } from './features/vuex/stores'
import { attempt, throwAll, type Undo } from './kernel/undo'

/** The environment of one test file. A runner's adapter tells it when suites and tests begin and end. */
export class Runtime {
  readonly file = new Scope('file')
  readonly libraries: Libraries
  readonly spies: Spies
  readonly containers: Containers
  readonly warnings = new Warnings(this)
  readonly apps = new Apps(this)
  readonly routers = new Routers(this)
  readonly stores = new Stores(this)
  readonly pinias = new Pinias(this)
  readonly injections = new Injections(this)
  readonly browserApis: BrowserApis
  private readonly leaks = new Leaks(this)
  private readonly timers = new Timers(this, this.leaks)
  private readonly shared: SharedState
  private readonly context = new AsyncLocalStorage<Scope>()
  /** Scopes that have begun and not ended, in the order they began. */
  private readonly open: Scope[] = [this.file]
  private readonly uninstall: Undo[]

  constructor(
    readonly host: Host,
    readonly options: Options,
  ) {
    this.libraries = new Libraries(host, options)
    this.spies = new Spies(host)
    this.containers = new Containers(options)
    this.uninstall = [
      this.apps.install(),
      this.warnings.install(),
      this.timers.install(),
      this.leaks.install(),
      this.containers.install(),
    ]
    this.browserApis = browserApis(this, options)
    this.shared = new SharedState(kindsOfSharedState(this))
    setRuntime(this)
  }

  /** The scope that owns what is being made right now. */
  get scope(): Scope {
    const origin = this.context.getStore()
    // A suite's context also surrounds its tests, and an ended test's lives on in shared timers and queues.
    if (origin?.kind === 'test' && (!origin.ended || origin.abandoned)) return origin
    return (
      this.open.findLast((scope) => !origin || origin.ended || scope.isWithin(origin)) ?? this.open.at(-1)!
    )
  }

  /** Whether the running code was started by a scope that has since ended. */
  get isLeftover(): boolean {
    return this.context.getStore()?.ended ?? false
  }

  /** Runs `work`, and all that it awaits, as part of `scope`. */
  within<T>(scope: Scope, work: () => T): T {
    return this.context.run(scope, work)
  }

  /** Call before any setup file of the user's. */
  beginFile(): void {
    if (this.libraries.vueIsLoaded) connectDevtoolsHook(this.libraries.newest.get('vue'))
    this.shared.begin(this.file)
    this.containers.supply()
    this.file.defer(() => this.warnings.assertClaimed(this.file))
  }

  /** Call before a `describe` body; the result is to be called after it. */
  defineSuite(suite: Scope): Undo {
    const setAside = this.shared.beginBody(suite)
    this.open.push(suite)
    return () => {
      this.open.splice(this.open.indexOf(suite), 1)
      setAside()
    }
  }

  /** Call before a suite's or a test's first hook. */
  async begin(scope: Scope): Promise<void> {
    await this.libraries.prepare()
    if (scope.kind !== 'file') {
      // A runner may retry a whole suite.
      scope.ended = false
      this.open.push(scope)
      this.shared.begin(scope)
      scope.defer(() => this.warnings.assertClaimed(scope))
    }
    this.containers.supply()
    this.warnings.watchConsole()
    this.timers.watchRealTimers()
    this.within(scope, () => this.pinias.activate(scope))
  }

  /** Call after the last hook. Rejects with whatever went wrong, once every step has run. */
  async end(scope: Scope): Promise<void> {
    const errors: unknown[] = []
    await this.within(scope, () => this.wind(scope, errors))
    if (scope === this.file) {
      await drainPromises()
      for (const undo of this.uninstall.splice(0).reverse()) attempt(undo, errors)
      this.context.disable()
      setRuntime(undefined)
    }
    throwAll(errors)
  }

  private async wind(scope: Scope, errors: unknown[]): Promise<void> {
    if (scope.ended) return
    // Suites whose tests were all skipped never began, but their bodies ran.
    for (const child of scope.children) if (child.kind === 'suite') await this.wind(child, errors)
    // Each wait lets Vue run the watchers that the step before it set off, while this scope still owns their effects.
    if (scope.unmountApps(errors)) await settleVue()
    scope.unmountApps(errors)
    scope.runUndos(errors)
    this.shared.end(scope, errors)
    await settleVue()
    scope.unmountApps(errors)
    scope.runUndos(errors)
    if (scope.kind === 'test') attempt(() => this.libraries.assertObservable(), errors)
    scope.close()
    if (scope !== this.file && this.open.includes(scope)) this.open.splice(this.open.indexOf(scope), 1)
  }
}

async function settleVue(): Promise<void> {
  for (let turn = 0; turn < 3; turn++) await undefined
}
