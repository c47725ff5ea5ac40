import { intercept } from '../../kernel/intercept'
import { CallSite } from '../../kernel/call-site'
import type { Runtime } from '../../runtime'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'

interface Leak {
  what: string
  site: CallSite
}

interface Listener {
  type: string
  listener: unknown
  capture: boolean
  forget: Undo
}

// The DOM, the runner and the test libraries keep timers and listeners of their own.
const tooling =
  /^node:|[\\/]node_modules[\\/](?:jsdom|nwsapi|happy-dom|@asamuzakjp|vite|vitest|vite-node|@vitest|@testing-library|@vue[\\/](?:test-utils|devtools-\w+))[\\/]/
const spies = /[\\/]node_modules[\\/](?:jest-mock|tinyspy|@vitest[\\/]spy)[\\/]/

/** The `leaks` option: timers and listeners that a test made, and that unmounting did not end. */
export class Leaks {
  constructor(private readonly runtime: Runtime) {}

  install(): Undo {
    if (this.runtime.options.leaks === 'ignore') return () => {}
    return combine(this.watchListeners(window, 'window'), this.watchListeners(document, 'document'))
  }

  /** Notes something that could leak; the result says that it has ended. */
  track(what: string): Undo {
    if (this.runtime.options.leaks === 'ignore') return () => {}
    const { scope } = this.runtime
    if (scope.kind !== 'test' || scope.ended) return () => {}
    const leaks = scope.own<Set<Leak>>(this) ?? this.reportWhenEnded(scope)
    const leak = { what, site: new CallSite() }
    leaks.add(leak)
    return () => leaks.delete(leak)
  }

  private reportWhenEnded(scope: Scope): Set<Leak> {
    const leaks = scope.set(this, new Set<Leak>())
    scope.defer(() => {
      const lines = [...leaks]
        .filter(({ site }) => !tooling.test(site.frames.find((frame) => !spies.test(frame)) ?? 'node:'))
        .map(({ what, site }) => `  ${what}  ${String(site) || site.frames[0]}`)
      leaks.clear()
      if (lines.length === 0) return
      const message =
        `leaks: still there after this test's apps were unmounted:\n${lines.slice(0, 20).join('\n')}\n` +
        (lines.length > 20 ? `  … and ${lines.length - 20} more\n` : '') +
        'Clear or remove each, for example in onUnmounted.'
      if (this.runtime.options.leaks === 'fail') throw new Error(message)
      console.warn(message)
    })
    return leaks
  }

  private watchListeners(target: EventTarget, name: string): Undo {
    const listeners = new Set<Listener>()
    const { addEventListener } = target
    const capturing = (options?: boolean | EventListenerOptions): boolean =>
      Boolean(typeof options === 'object' ? options?.capture : options)
    const find = ([type, listener, options]: any[]): Listener | undefined =>
      [...listeners].find(
        (known) => known.type === type && known.listener === listener && known.capture === capturing(options),
      )

    return combine(
      intercept(target, 'addEventListener', (call, args) => {
        const [type, listener, options] = args
        if (listener && !options?.signal?.aborted && !find(args)) {
          const ended = this.track(`${name}.addEventListener('${type}')`)
          const capture = capturing(options)
          const entry = { type, listener, capture, forget: combine(ended, () => listeners.delete(entry)) }
          listeners.add(entry)
          options?.signal?.addEventListener('abort', entry.forget)
          if (options?.once) addEventListener.call(target, type, entry.forget, { once: true, capture })
        }
        return call(...args)
      }),
      intercept(target, 'removeEventListener', (call, args) => {
        find(args)?.forget()
        return call(...args)
      }),
    )
  }
}
