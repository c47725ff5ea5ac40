import type { Router } from 'vue-router'
import { afterEachCall } from '../../environment/kernel/intercept'
import type { Services } from '../../environment/kernel/kernel'
import { combine, type Undo } from '../../environment/kernel/undo'
import { listBehind } from '../../environment/libraries/vue-router'
import { findStartingNuxtApp, onceSet } from './nuxt-app'

/** On each hook that we saw added, since with `isolate: false` Nuxt's app lasts from file to file. */
const isOfNuxt = Symbol.for('vitest-environment-vue.hook-of-nuxt')

/** Tells the router's hooks of the project and its modules from Nuxt's own. */
export class RouterHooks {
  stop: Undo = () => {}

  /** Call before Nuxt starts. If its start is missed, the hooks of plugins are known as neither. */
  followStart(kernel: Services): Undo {
    const waitForRouter = (): void => {
      this.stop = afterEachCall(findStartingNuxtApp(), 'provide', (_, __, [name, router]) => {
        if (name === 'router') this.follow(kernel, router)
      })
    }
    return onceSet(globalThis, 'useNuxtApp', () => void Promise.resolve().then(waitForRouter))
  }

  follow(kernel: Services, router: Router): void {
    const mark = (_: unknown, __: unknown, [hook]: any[]): unknown =>
      Reflect.defineProperty(hook, isOfNuxt, { value: kernel.site().callers[0]?.package === 'nuxt' })
    this.stop()
    this.stop = combine(afterEachCall(router, 'onError', mark), afterEachCall(router, 'beforeResolve', mark))
  }
}

/** Those that Nuxt adds only end its loading states. */
export const hasErrorListenerOfApp = (router: Router): boolean =>
  listBehind(router.onError).some((listener) => Reflect.get(listener, isOfNuxt) === false)

/** Nuxt adds these once the first page is shown. One of them waits for a frame, which a fake clock would hold up. */
export function setAsideLaterGuards(router: Router): Undo {
  const guards = listBehind(router.beforeResolve)
  const nuxts = guards.filter((guard) => Reflect.get(guard, isOfNuxt))
  for (const guard of nuxts) guards.splice(guards.indexOf(guard), 1)
  return () => void guards.push(...nuxts)
}
