import type { Router } from 'vue-router'
import { afterEachCall } from '../../environment/kernel/intercept'
import type { Services } from '../../environment/kernel/kernel'
import type { Undo } from '../../environment/kernel/undo'
import { listBehind } from '../../environment/libraries/vue-router'
import { findStartingNuxtApp, onceSet } from './nuxt-app'

/** On each listener, since with `isolate: false` Nuxt's app lasts from file to file. */
const isOfApp = Symbol.for('vitest-environment-vue.listener-of-app')

/** Tells the router's `onError` listeners of the project and its modules from Nuxt's own, which only end its loading states. */
export class ErrorListeners {
  stop: Undo = () => {}

  /** Call before Nuxt starts. If its start is missed, a listener of a plugin's counts as Nuxt's, and so handles nothing. */
  followStart(kernel: Services): Undo {
    const waitForRouter = (): void => {
      this.stop = afterEachCall(findStartingNuxtApp(), 'provide', (_, __, [name, router]) => {
        if (name === 'router') this.follow(kernel, router)
      })
    }
    return onceSet(globalThis, 'useNuxtApp', () => void Promise.resolve().then(waitForRouter))
  }

  follow(kernel: Services, router: Router): void {
    this.stop()
    this.stop = afterEachCall(router, 'onError', (_, __, [listener]) => {
      if (kernel.site().callers[0]?.package !== 'nuxt')
        Reflect.defineProperty(listener, isOfApp, { value: true })
    })
  }

  hasOneOfApp(router: Router): boolean {
    return listBehind(router.onError).some((listener) => isOfApp in listener)
  }
}
