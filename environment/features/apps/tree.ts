import type { App } from 'vue'
import { intercept } from '../../kernel/intercept'
import { forgetEvents, isTestUtilsRoot } from '../../libraries/test-utils'
import { effectScopeOf, providesOf, rootVNodeIn, type Instance } from '../../libraries/vue'
import type { Copy } from '../../libraries/libraries'
import { Log } from '../../kernel/log'
import type { StandIn } from '../router/stand-in'
import type { Runtime } from '../../runtime'
import type { Scope } from '../../kernel/scope'
import { combine, throwAll, type Undo } from '../../kernel/undo'
import { catchErrors } from './catch-errors'

/** One root component, from before its `setup` until it is unmounted. */
export class Tree {
  readonly scope: Scope
  standIn?: StandIn
  private readonly copy?: Copy
  private readonly undos: Undo[]
  private view?: Instance
  private container?: Node
  private stopCatching?: () => unknown[]
  private isMounted = false
  private unmountWasTried = false

  constructor(
    private readonly runtime: Runtime,
    readonly root: Instance,
    /** Absent for a tree made by Vue's `render`, as toasts often are. */
    readonly app: App | undefined,
    onGone: Undo,
  ) {
    const { options, libraries } = runtime
    this.scope = options.cleanup.apps ? runtime.scope : runtime.file
    this.copy = app ? libraries.copyOf(app) : libraries.newest
    this.undos = [onGone, this.scope.deferUnmount(() => options.cleanup.apps && this.unmount())]
  }

  /** The user's plugins are installed by now, and no `setup` has run. */
  equip(): void {
    const { app, copy, runtime, scope } = this
    if (!app) return
    runtime.warnings.watchApp(app)
    runtime.injections.giveTo(providesOf(app))
    const target = { app, scope, copy, byTestUtils: isTestUtilsRoot(this.root) }
    this.standIn = runtime.routers.equip(target)
    runtime.stores.equip(target)
    runtime.pinias.equip(target)
    // An error thrown through Vue's renderer leaves it broken for later tests. Test Utils avoids that the same way.
    if (!app.config.errorHandler) this.stopCatching = catchErrors(app)
  }

  /** The mounted component's `setup` has run, and Test Utils' `global.mocks` are on it. */
  setUp(view: Instance): void {
    this.view = view
    this.standIn?.adopted()
    if (!this.app) return
    this.runtime.routers.watchMocked(view, this.scope)
    this.runtime.stores.watchMocked(view, this.scope)
  }

  /** The first render is done, and no `mounted` hook has run. */
  rendered(): void {
    const element = this.root.subTree?.el
    if (!(element instanceof Node)) return
    this.container = element.parentNode ?? undefined
    if (!this.app || !this.container) return
    this.remember(this.container.parentNode)
    const top = this.container.getRootNode()
    if (this.runtime.options.attach && !this.scope.ended && top instanceof Element) {
      document.body?.appendChild(top)
      this.undos.push(() => top.parentNode === document.body && !top.hasChildNodes() && top.remove())
    }
  }

  mounted(): void {
    this.isMounted = true
    intercept(this.app!, 'unmount', (call) => {
      this.unmountWasTried = true
      return call()
    })
    const errors = this.stopCatching?.() ?? []
    if (errors.length > 0) throw errors[0]
  }

  unmounted(): void {
    combine(...this.undos.splice(0))()
  }

  private remember(place: Node | null): void {
    if (!place || !this.view) return
    const { mountedIn } = this.runtime.apps
    const log = mountedIn.get(place) ?? new Log<Instance>()
    mountedIn.set(place, log)
    log.add(this.scope, this.view)
  }

  private unmount(): void {
    try {
      if (this.app && this.isMounted) this.unmountApp(this.app)
      else if (this.container && rootVNodeIn(this.container)?.component === this.root) {
        this.copy?.get('vue').render(null, this.container as Element)
      } else if (!this.root.isUnmounted) {
        // The mount threw before it had anything to unmount.
        for (const instance of [this.view, this.root]) if (instance) effectScopeOf(instance).stop()
      }
    } finally {
      this.unmounted()
    }
  }

  private unmountApp(app: App): void {
    // The user's own call threw, so the test has seen that error.
    const isRetry = this.unmountWasTried
    const stopCatching = app.config.errorHandler ? undefined : catchErrors(app)
    this.runtime.routers.beforeUnmount(app)
    // A later app on the same element may have unmounted this one already.
    if (!this.root.isUnmounted) app.unmount()
    const errors = stopCatching?.() ?? []
    const { view, copy } = this
    if (view?.parent && copy && this.runtime.libraries.has('@vue/test-utils'))
      forgetEvents(copy.get('@vue/test-utils'), view)
    if (!isRetry) throwAll(errors)
  }
}
