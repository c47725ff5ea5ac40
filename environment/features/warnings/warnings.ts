import type { App } from 'vue'
import { during, replace, surround, type AnyFunction } from '../../kernel/intercept'
import type { Runtime } from '../../runtime'
import type { Scope } from '../../kernel/scope'
import type { Undo } from '../../kernel/undo'
import { CallSite } from '../../kernel/call-site'
import { Log } from '../../kernel/log'

export interface Warning {
  text: string
  site: CallSite
  /** The app that was rendering, if one was. */
  app?: App
  claimed: boolean
}

const prefix = /^\[(?:Vue warn|Vue Router warn|VUE_ROUTER_\w+)\]/

/** Records the warnings of Vue and Vue Router, and lets each go on to where it was going. */
export class Warnings {
  readonly log = new Log<Warning>()
  private watched?: Console
  private putConsoleBack: Undo = () => {}
  private recording = false
  private muted = false

  constructor(private readonly runtime: Runtime) {}

  /** False once the user has replaced the console itself, until the next test begins. */
  get isWatching(): boolean {
    return globalThis.console === this.watched
  }

  install(): Undo {
    this.watchConsole()
    return () => this.putConsoleBack()
  }

  /** Stands before the console, not in it, so that a spy or a stub on `console.warn` hides nothing from us. */
  watchConsole(): void {
    if (this.isWatching) return
    const fronts = new WeakMap<object, AnyFunction>()
    const frontOf = (warn: AnyFunction): AnyFunction => {
      const front = fronts.get(warn) ?? this.recordBefore(warn, (text) => prefix.test(text) && text)
      fronts.set(warn, front).set(front, front)
      return front
    }
    this.watched = new Proxy(globalThis.console, {
      get(console, key) {
        const value = Reflect.get(console, key)
        return key === 'warn' && typeof value === 'function' ? frontOf(value) : value
      },
    })
    this.putConsoleBack = replace(globalThis, 'console', this.watched)
  }

  /** Vue skips the console for an app that has a `warnHandler`. */
  watchApp({ config }: App): void {
    let handler = config.warnHandler
    Object.defineProperty(config, 'warnHandler', {
      configurable: true,
      enumerable: true,
      get: () => handler && this.recordBefore(handler, (text) => `[Vue warn]: ${text}`),
      set(value) {
        handler = value
      },
    })
  }

  /** For our own probing of the router, which is not the user's doing. */
  mute<T>(work: () => T): T {
    const { muted } = this
    this.muted = true
    return during(() => (this.muted = muted), work)
  }

  assertClaimed(scope: Scope): void {
    if (!this.runtime.options.failOnWarn) return
    const unclaimed = this.log.madeIn(scope).filter((warning) => !warning.claimed)
    if (unclaimed.length === 0) return
    const lines = unclaimed.slice(0, 10).map(({ text, site }) => `  ${text.slice(0, 500)}  ${site}`.trimEnd())
    throw new Error(
      `failOnWarn: this ${scope.kind} caused ${unclaimed.length === 1 ? 'a warning' : `${unclaimed.length} warnings`}:\n${lines.join('\n')}\n` +
        'Fix the cause, or claim a warning that is meant with expect(wrapper).toHaveWarned(text).',
    )
  }

  private recordBefore<F extends AnyFunction>(target: F, read: (first: string) => string | false): F {
    return surround(target, (call, args) => {
      const text = !this.recording && typeof args[0] === 'string' && read(args[0])
      if (!text) return call(...args)
      if (this.muted) return undefined
      const { scope, apps } = this.runtime
      this.log.add(scope, { text, site: new CallSite(), app: apps.rendering, claimed: false })
      // A spy calls through to us, and a handler may log the warning again.
      this.recording = true
      return during(
        () => (this.recording = false),
        () => call(...args),
      )
    })
  }
}
