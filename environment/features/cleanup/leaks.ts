import type { CallSite } from '../../kernel/call-site'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import type { Undo } from '../../kernel/undo'
import type { CleanupOptions } from './options'

interface Leak {
  what: string
  site: CallSite
  end?: Undo
  counts(): boolean
}

/** Timers, listeners and watchers that a scope made, and that unmounting did not end. */
export class Leaks {
  constructor(
    private readonly kernel: Services,
    private readonly mode: CleanupOptions['leaks'],
  ) {}

  /** Notes something that could leak, and how to `end` it if it does. The result says that it has ended. */
  track(what: string, end?: Undo, counts = (): boolean => true): Undo {
    const { scope, callers } = this.kernel
    const isReported = this.mode !== 'ignore' && scope.kind === 'test'
    // What a module starts as it loads is meant to last.
    if (scope.ended || (!isReported && !end) || scope.kind === 'file' || callers.isLoadingModule())
      return () => {}
    const leaks = scope.own<Set<Leak>>(this) ?? scope.set(this, new Set<Leak>())
    const leak = { what, end, counts, site: this.kernel.site() }
    leaks.add(leak)
    return () => leaks.delete(leak)
  }

  end(scope: Scope): void {
    const all = [...(scope.own<Set<Leak>>(this) ?? [])]
    const left = all.filter(({ site, counts }) => counts() && !site.isInTool)
    for (const leak of left) leak.end?.()
    // A web history listens for as long as the page lasts, in production too.
    const leaks = left.filter(({ site }) => !/[\\/]node_modules[\\/].*\bvue-router\b/.test(site.frames[0]!))
    if (leaks.length === 0 || this.mode === 'ignore' || scope.kind !== 'test') return
    const lines = leaks.slice(0, 20).map(({ what, site }) => `  ${what}  ${String(site) || site.frames[0]}\n`)
    const message =
      `leaks: still there after this test's apps were unmounted:\n${lines.join('')}` +
      (leaks.length > 20 ? `  … and ${leaks.length - 20} more\n` : '') +
      'Clear, stop or remove each, for example in onUnmounted.'
    if (this.mode === 'fail') throw new Error(message)
    console.warn(message)
  }
}
