import type { Router } from 'vue-router'
import { callersOf, type Callers, type Frame } from '../../kernel/stack'
import type { Modules } from '../../libraries/libraries'
import { NavigationSteps } from '../../libraries/navigation-steps'

// `route.path` and `vm.$route` reach the current route through getters and proxies.
const isGetter = ({ name, file }: Frame): boolean =>
  /^(?:get|get value|unref|toValue)$/.test(name) && file.includes('/node_modules/')

/**
 * Finishes a navigation that has nothing to wait for as early as the app cannot tell. That is at once if the test made
 * the call. If the app did, it is once its code and the watchers that it set off have run, or when the test looks.
 */
export class EarlyFinish {
  private readonly steps = new NavigationSteps()
  private isWaiting = false

  constructor(
    private readonly router: Router,
    private readonly vue: Modules['vue'],
    private readonly callers: Callers,
  ) {}

  navigate<T>(isByTest: boolean, call: () => T): T {
    const result = this.steps.begin(call)
    if (isByTest) this.steps.run()
    else if (!this.isWaiting) this.wait()
    return result
  }

  readonly finish = (): void => {
    if (this.isWaiting) Reflect.deleteProperty(this.router.currentRoute, 'value')
    this.isWaiting = false
    this.steps.run()
  }

  private wait(): void {
    const { currentRoute } = this.router
    const { get, set } = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(currentRoute), 'value')!
    const read = (): unknown => (this.callers.isTest(isGetter) && this.finish(), get!.call(currentRoute))
    Object.defineProperty(currentRoute, 'value', { configurable: true, get: read, set })
    this.isWaiting = true

    // Within Vue's flush, the new view is rendered by the time `nextTick` resolves. A mount runs these callbacks too,
    // in the middle of the app's code; and the first round of a flush may have hooks still to come.
    const queue = (rounds: number, tries: number): void => {
      const callback = (): void => {
        const round = Number(callersOf(callback, 2).some(({ name }) => name.startsWith('flushJobs')))
        if (rounds + round === 2) this.finish()
        else if (this.isWaiting && tries < 50) queue(rounds + round, tries + 1)
      }
      this.vue.queuePostFlushCb(callback)
    }
    queue(0, 0)
    // An error in that flush must not leave the navigation hanging.
    void Promise.resolve().then().then(this.finish)
  }
}
