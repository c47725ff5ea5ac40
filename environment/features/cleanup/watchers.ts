import { intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { callersOf } from '../../kernel/stack'
import type { Undo } from '../../kernel/undo'
import type { Libraries } from '../../libraries/libraries'
import { isPinia, isScopeOf } from '../../libraries/pinia'
import { isOwnEffect } from '../../libraries/untracked'
import { currentInstanceIn } from '../../libraries/vapor'
import { effectScopeOf, isEffectOfComputed, onNewEffect } from '../../libraries/vue'

/** A strict Vuex store watches its own state. The user's watchers come through its public `watch` method. */
function isVuexsOwn(listener: Function): boolean {
  const inVuex = callersOf(listener, 8).filter(({ file }) =>
    /\/node_modules\/(?:.*\/)?vuex[^/]*(?:\/|$)/.test(file),
  )
  return inVuex.length > 0 && !inVuex.some(({ name }) => /\bwatch/.test(name))
}

/** Puts watchers and effects that no component or store owns on the list of work. With `stops`, they can be cancelled. */
export function followWatchers(
  kernel: Services,
  libraries: Libraries,
  stops: boolean,
  isRenderEffect: (effect: object) => boolean,
  mute: <T>(work: () => T) => T,
): Undo {
  const copy = libraries.newest
  const vue = copy.get('vue')
  return onNewEffect(vue, function listener(effect) {
    const component = currentInstanceIn(vue)
    if (component && vue.getCurrentScope() === effectScopeOf(component)) return
    if (kernel.scope.kind === 'file' || isVuexsOwn(listener)) return
    // Inside an app that has no Pinia, asking for the active one warns.
    const pinia = vue.getCurrentScope() && libraries.has('pinia') && mute(copy.get('pinia').getActivePinia)
    if (isPinia(pinia) && isScopeOf(pinia, vue.getCurrentScope())) return
    const work = kernel.work.add({
      kind: 'a watcher',
      site: kernel.site(),
      isEndless: true,
      // Renders and computeds are effects too, which shows only once they have been made.
      isOver: () => isRenderEffect(effect) || isEffectOfComputed(effect) || isOwnEffect(effect),
      // A scope that a component's `setup` made may hold state that later tests share.
      cancel: stops && !component ? () => effect.stop() : undefined,
    })
    intercept(effect, 'stop', (call) => (kernel.work.finish(work), call()))
  })
}
