import { intercept } from '../../kernel/intercept'
import { callersOf } from '../../kernel/stack'
import type { Undo } from '../../kernel/undo'
import type { Libraries } from '../../libraries/libraries'
import { isScopeOf } from '../../libraries/pinia'
import { isOwnEffect } from '../../libraries/untracked'
import { isEffectOfComputed, onNewEffect } from '../../libraries/vue'
import type { Leaks } from './leaks'

/** A strict Vuex store trackers its own state. The user's watchers come through its public `watch` method. */
function isVuexsOwn(listener: Function): boolean {
  const inVuex = callersOf(listener, 8).filter(({ file }) =>
    /\/node_modules\/(?:.*\/)?vuex[^/]*(?:\/|$)/.test(file),
  )
  return inVuex.length > 0 && !inVuex.some(({ name }) => /\bwatch/.test(name))
}

/** Follows watchers and effects made outside any component or store. With `stops`, those that are left end with their scope. */
export function trackWatchers(
  libraries: Libraries,
  leaks: Leaks,
  stops: boolean,
  isRenderEffect: (effect: object) => boolean,
): Undo {
  const copy = libraries.newest
  const vue = copy.get('vue')
  return onNewEffect(vue, function listener(effect) {
    if (vue.getCurrentInstance() || isVuexsOwn(listener)) return
    const pinia = vue.getCurrentScope() && libraries.has('pinia') && copy.get('pinia').getActivePinia()
    if (pinia && isScopeOf(pinia, vue.getCurrentScope())) return
    // Renders and computeds are effects too, which shows only once they have been made.
    const isWatcher = (): boolean =>
      !isRenderEffect(effect) && !isEffectOfComputed(effect) && !isOwnEffect(effect)
    const forget = leaks.track('a watcher', stops ? () => effect.stop() : undefined, isWatcher)
    intercept(effect, 'stop', (call) => (forget(), call()))
  })
}
