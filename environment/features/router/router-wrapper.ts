// A router that wraps Vue Router may keep a history of its own, and one for each tab. It offers no way to put those back. All
// that reaches it is its `afterEach` hook, its listener of the history, and what those read in the history's state.
import type { RouteLocationNormalizedLoaded, Router, RouterHistory } from 'vue-router'
import { during, replace, type AnyFunction } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { packageOf } from '../../kernel/packages'
import { isSpy } from '../../kernel/spies'
import type { Frame } from '../../kernel/stack'
import { isStartLocation, listBehind } from '../../libraries/vue-router'

type Route = RouteLocationNormalizedLoaded

/** It ignores a step to the URL that it is at, so this has one that no route can have. */
const blankPage = {
  path: '',
  fullPath: 'about:blank',
  params: {},
  query: {},
  hash: '',
  matched: [],
  meta: {},
}

/** The router, the route, and the route for `RouterView`. */
const PROVIDED_BY_VUE_ROUTER = 3

export class RouterWrapper {
  /** Known once the hook has been called. */
  private isOwnHook?: boolean

  private constructor(
    private readonly history: RouterHistory,
    private readonly hook: AnyFunction,
    private readonly isInWrappersCode: () => boolean,
    /** Only one that keeps a history needs to listen. */
    private readonly listener?: AnyFunction,
  ) {}

  /**
   * A wrapper provides an object of its own to an app, and adds its hook as it is made, so before any of the app's. Both
   * are in one package, or in one file of the project.
   */
  static of(
    kernel: Pick<Services, 'host' | 'site'>,
    router: Router,
    providers: (Frame | undefined)[],
    listener?: AnyFunction,
  ): RouterWrapper | undefined {
    const hook = providers.length > PROVIDED_BY_VUE_ROUTER ? listBehind(router.afterEach)[0] : undefined
    if (!hook?.length || isSpy(hook)) return undefined
    const sourceOf = (frame: Frame): string =>
      packageOf(kernel.host.unbundle?.(frame) ?? frame.file) ?? frame.file
    function isInWrappersCode(): boolean {
      const running = kernel.site().callers.find(({ isCalledByUs }) => isCalledByUs)
      const source = running && sourceOf(running)
      return !source || (source !== 'vue-router' && providers.some((one) => one && sourceOf(one) === source))
    }
    return new RouterWrapper(router.options.history, hook, isInWrappersCode, listener)
  }

  get ownsHook(): boolean {
    return this.isOwnHook !== false
  }

  tellOfJump(to: Route, from: Route): void {
    if (to !== from && !isStartLocation(to)) this.tell(to, from)
  }

  /** At the history's first entry, it hears of a new root, as after a logout. That has it forget all other pages. */
  tellOfFreshStart(to: Route, from: Route): void {
    const { listener, history } = this
    if (!listener || history.state?.back) return this.tellOfJump(to, from)
    // The blank page uses up what it has noted for its next navigation, and lets it see that `to` is another page.
    this.tell(blankPage, from)
    if (!this.ownsHook) return
    listener(history.location, from.fullPath, { type: 'push', direction: 'root' })
    this.tell(isStartLocation(to) ? blankPage : to, from)
  }

  /** A memory history does not say by itself that an entry was replaced. */
  private tell(to: object, from: Route): void {
    const call = (route: object): unknown =>
      during(replace(this.history.state ?? {}, 'replaced', true), () => this.hook(route, from))
    if (this.isOwnHook === undefined) this.tellIfOwn(to, call)
    else if (this.isOwnHook) call(to)
  }

  /** Only a running function shows where it was written. A hook of the app's is stopped as it first reads the route. */
  private tellIfOwn(to: object, call: (route: object) => unknown): void {
    const stop = new Error('vitest-environment-vue has called this hook only to learn whose it is.')
    const get = (target: object, key: PropertyKey): unknown => {
      if ((this.isOwnHook ??= this.isInWrappersCode())) return Reflect.get(target, key)
      throw stop
    }
    const passOn = (error: unknown): void => {
      if (error !== stop) throw error
    }
    try {
      const result = call(new Proxy(to, { get }))
      if (!this.ownsHook) Promise.resolve(result).catch(passOn)
    } catch (error) {
      passOn(error)
    } finally {
      this.isOwnHook ??= true
    }
  }
}
