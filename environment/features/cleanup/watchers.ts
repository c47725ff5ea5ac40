import { intercept } from '../../kernel/intercept'
import { callersOf } from '../../kernel/stack'
import type { Undo } from '../../kernel/undo'
import type { Modules } from '../../libraries/libraries'
import { onNewEffect } from '../../libraries/vue'
import type { Leaks } from './leaks'

/** Follows watchers and effects made outside any component or store. With `stops`, those that are left end with their scope. */
export function trackWatchers(vue: Modules['vue'], leaks: Leaks, stops: boolean): Undo {
  return onNewEffect(vue, function listener(effect) {
    const callers = vue.getCurrentInstance() ? [] : callersOf(listener, 30).map(({ name }) => name)
    // Renders and computeds are effects too.
    const isWatcher = callers.slice(0, 6).some((name) => /^(?:doWatch|watch|effect)\b/.test(name))
    const isOther = callers.slice(0, 4).some((name) => /^(?:setupRenderEffect|ComputedRefImpl)/.test(name))
    if (!isWatcher || isOther || callers.some((name) => /^(?:createSetupStore|enableStrictMode)/.test(name)))
      return
    const forget = leaks.track('a watcher', stops ? () => effect.stop() : undefined)
    intercept(effect, 'stop', (call) => (forget(), call()))
  })
}
