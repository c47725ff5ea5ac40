// A store that is first used outside any component injects from its Pinia's app. In a test, that app is missing or is
// never mounted. This file lets such a store inject the test's router and plugins all the same.
import type { Pinia } from 'pinia'
import type { App } from 'vue'
import { during } from '../../kernel/intercept'
import type { Copy } from '../../libraries/libraries'
import { insideOf, isPinia } from '../../libraries/pinia'
import { currentInstanceIn } from '../../libraries/vapor'
import { isMountedApp, providesOf } from '../../libraries/vue'
import type { Needs } from './needs'

const emptyApps = new WeakSet<App>()

/** A Pinia runs its plugins only once it is installed in an app, so a Pinia without an app gets an empty one. */
export function installInEmptyApp({ standInApp }: Needs, pinia: Pinia, copy: Copy, isOurs: boolean): void {
  if (insideOf(pinia)._a) return
  const vue = copy.get('vue')
  const app = vue.createApp({})
  app.runWithContext = (work) => {
    if (currentInstanceIn(vue)) return work()
    const standIn = standInApp(copy)
    const injected = standIn.config.globalProperties.$pinia
    if (isOurs && isPinia(injected) && injected !== pinia)
      throw new Error(
        'A store was used before injectPlugin() had made its Pinia.\nMake that Pinia active in a hook instead: beforeEach(() => void setActivePinia(createPinia())).',
      )
    Object.assign(providesOf(standIn), providesOf(app))
    return standIn.runWithContext(work)
  }
  emptyApps.add(app)
  pinia.install(app)
}

/**
 * Pinia's guide has tests install it in an app of their own that is never mounted. While `work` runs, whatever such an
 * app does not provide is looked up in the test's stand-in app.
 */
export function withTestsInjections<T>({ standInApp }: Needs, app: App, copy: Copy, work: () => T): T {
  const standIn = isMountedApp(app) || emptyApps.has(app) ? app : standInApp(copy)
  if (app === standIn) return work()
  const provides = providesOf(app)
  const before = Object.getPrototypeOf(provides)
  Object.setPrototypeOf(provides, providesOf(standIn))
  return during(() => Object.setPrototypeOf(provides, before), work)
}
