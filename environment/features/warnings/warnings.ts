import { during, replace, surround, type AnyFunction } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Happening } from '../../kernel/log'
import type { Scope } from '../../kernel/scope'
import type { Undo } from '../../kernel/undo'
import type { AppHooks } from '../../libraries/app-hooks'
import type { Instance } from '../../libraries/vue'
import type { WarningsOptions } from './options'

export interface Warning extends Happening {
  kind: 'warn'
  text: string
  /** The component that was rendering, if one was. */
  by?: Instance
  claimed: boolean
  /** Whether `failOnWarn` is to let it pass all the same. */
  isExcused?(): boolean
}

const prefix = /^\[(?:Vue warn|Vue Router warn|VUE_ROUTER_\w+)\]/

/** Records the warnings of Vue and Vue Router, and lets each go on to where it was going. */
export function warnings(kernel: Services, options: WarningsOptions, rendering: () => Instance | undefined) {
  let proxied: Console | undefined
  let putConsoleBack: Undo
  let isRecording = false
  let muted: RegExp | undefined
  let excuse: Warning['isExcused']

  function recordBefore<F extends AnyFunction>(target: F, read: (first: string) => string | false): F {
    return surround(target, (call, args) => {
      const text = !isRecording && typeof args[0] === 'string' && read(args[0])
      if (!text) return call(...args)
      if (muted?.test(text)) return undefined
      kernel.scope.log.add<Warning>(prefix, {
        kind: 'warn',
        text,
        site: kernel.site(),
        by: rendering(),
        claimed: false,
        isExcused: excuse,
      })
      // A spy calls through to us, and a handler may log the warning again.
      isRecording = true
      return during(
        () => (isRecording = false),
        () => call(...args),
      )
    })
  }

  /** Stands before the console, not in it, so that a spy or a stub on `console.warn` hides nothing from us. */
  function followConsole(): void {
    if (globalThis.console === proxied) return
    const fronts = new WeakMap<object, AnyFunction>()
    const frontOf = (warn: AnyFunction): AnyFunction => {
      const front = fronts.get(warn) ?? recordBefore(warn, (text) => prefix.test(text) && text)
      fronts.set(warn, front).set(front, front)
      return front
    }
    proxied = new Proxy(globalThis.console, {
      get(console, key) {
        const value = Reflect.get(console, key)
        return key === 'warn' && typeof value === 'function' ? frontOf(value) : value
      },
    })
    putConsoleBack = replace(globalThis, 'console', proxied)
  }

  const appHooks: AppHooks = {
    /** Vue skips the console for an app that has a `warnHandler`. */
    equip({ app: { config } }) {
      let handler = config.warnHandler
      Object.defineProperty(config, 'warnHandler', {
        configurable: true,
        enumerable: true,
        get: () => handler && recordBefore(handler, (text) => `[Vue warn]: ${text}`),
        set(value) {
          handler = value
        },
      })
    },
  }

  function failOnUnclaimed(scope: Scope): void {
    const own = options.failOnWarn ? (scope.log.own as Warning[]) : []
    const unclaimed = own.filter(
      ({ kind, claimed, isExcused }) => kind === 'warn' && !claimed && !isExcused?.(),
    )
    if (unclaimed.length === 0) return
    // A list warns once for each of its rows.
    const rows = unclaimed.slice(0, 200).map(({ text, site }) => `  ${text.slice(0, 500)}  ${site}`.trimEnd())
    const lines = [...new Set(rows)].slice(0, 10)
    throw new Error(
      `failOnWarn: this ${scope.kind} caused ${unclaimed.length === 1 ? 'a warning' : `${unclaimed.length} warnings`}:\n${lines.join('\n')}\n` +
        'Fix the cause, or claim a warning that is meant with expect(wrapper).toHaveWarned(text).',
    )
  }

  followConsole()
  return {
    begin: followConsole,
    end: failOnUnclaimed,
    stop: (): void => putConsoleBack(),
    appHooks,

    /** `undefined` once the user has replaced the console itself, until the next test begins. */
    read: (): Warning[] | undefined =>
      globalThis.console === proxied ? kernel.scope.log.read(prefix) : undefined,

    /** A warning of our own, which counts as one of Vue's does. */
    add(text: string): void {
      kernel.scope.log.add<Warning>(prefix, { kind: 'warn', text, site: kernel.site(), claimed: false })
      console.warn(text)
    },

    /** The warnings that `work` causes are recorded, and fail no test for which `isExcused` says so at its end. */
    excuse(work: () => unknown, isExcused: () => boolean): void {
      excuse = isExcused
      during(() => (excuse = undefined), work)
    },

    /** For warnings that our own calls cause, which are not the user's doing. */
    mute<T>(work: () => T, only = /^/): T {
      const before = muted
      muted = only
      return during(() => (muted = before), work)
    },
  }
}
