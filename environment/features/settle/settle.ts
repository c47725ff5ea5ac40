import type { CallSite } from '../../kernel/call-site'
import type { Services } from '../../kernel/kernel'
import { onFirstHandler } from '../../kernel/observe'
import type { Scope } from '../../kernel/scope'
import type { AppHooks } from '../../libraries/app-hooks'
import { nameOf, waitOf } from '../../libraries/vue'
import { onErrorOf } from '../../libraries/vue-errors'
import type { SettleOptions } from './api'
import { noteLeftPending } from './left-pending'
import { limitsOf } from './options'
import { Waiting, type Memory } from './waiting'

/** Waits for what is on the list of work. It adds lazy components and asynchronous `setup`s to that list itself. */
export function settle(kernel: Services, defaults: SettleOptions) {
  const memory: Memory = { loops: new WeakMap(), waitedSince: new WeakMap() }
  const unawaited = Symbol('calls of settle that no one has awaited')

  const appHooks: AppHooks = {
    afterSetup(_, instance) {
      const waiting = waitOf(instance)
      if (!waiting) return
      const work = kernel.work.add({
        kind: waiting.isLazy ? 'lazy component' : 'async setup',
        detail: waiting.isLazy ? `in ${nameOf(instance.parent ?? instance)}` : nameOf(instance),
        site: kernel.site(),
        isWaiting: true,
        isOver: () => instance.isUnmounted,
      })
      const finish = (): void => void kernel.work.finish(work)
      // After a lazy component's `timeout`, Vue reports an error and waits no longer.
      if (waiting.isLazy) onErrorOf(instance, finish)
      waiting.promise.then(finish, finish)
    },
  }

  return {
    appHooks,
    end(scope: Scope): void {
      const [site] = scope.own<Set<CallSite>>(unawaited) ?? []
      if (site)
        throw new Error(`settle() was called without \`await\`, so nothing waited for it.  ${site}`.trimEnd())
    },

    wait(options: SettleOptions = {}): Promise<void> {
      const [{ scope }, site] = [kernel, kernel.site()]
      const waiting = new Waiting(kernel, scope, limitsOf(options, defaults), memory)
      const sites = scope.own<Set<CallSite>>(unawaited) ?? scope.set(unawaited, new Set<CallSite>())
      sites.add(site)
      const promise = waiting.run().then((left) => void (scope.ended || noteLeftPending(scope, left)))
      onFirstHandler(promise, () => sites.delete(site))
      return promise
    },
  }
}
