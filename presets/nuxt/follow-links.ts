// `mountSuspended` replaces RouterLink with a copy that prevents the click's default action before it hands the click
// to Vue Router, which then ignores it. A link would never navigate, and `.not.toHaveNavigatedTo` would always pass.
import { intercept } from '../../environment/kernel/intercept'
import type { Undo } from '../../environment/kernel/undo'
import type { Modules } from '../../environment/libraries/libraries'
import type { NuxtApp } from './nuxt-app'

export function followLinks(nuxt: NuxtApp, vue: Modules['vue']): Undo {
  const real = nuxt.vueApp.component('RouterLink')
  if (!real || !('useLink' in real)) return () => {}
  return intercept(real, 'useLink', (call, args) => {
    const link = call(...args)
    const { type, props, appContext } = vue.getCurrentInstance() ?? {}
    if (!type || type === real || type !== appContext!.components.RouterLink || props!.custom) return link
    const navigate = ({
      metaKey,
      altKey,
      ctrlKey,
      shiftKey,
      button,
      currentTarget,
    }: Partial<MouseEvent> = {}): unknown =>
      link.navigate({ metaKey, altKey, ctrlKey, shiftKey, button, currentTarget })
    return { ...link, navigate }
  })
}
