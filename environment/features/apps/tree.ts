import type { App } from 'vue'
import { copyError } from '../../kernel/errors'
import { during, intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import { combine, throwAll, type Undo } from '../../kernel/undo'
import type { AppHooks, Target } from '../../libraries/app-hooks'
import { unspied } from '../../libraries/dom'
import type { Copy, Libraries, Modules } from '../../libraries/libraries'
import { forgetEvents, isTestUtilsRoot } from '../../libraries/test-utils'
import { isVapor, nodesOfVapor } from '../../libraries/vapor'
import {
  effectScopeOf,
  mendTornFragments,
  nameOf,
  nodesOf,
  rootVNodeIn,
  type Instance,
} from '../../libraries/vue'
import { catchErrors } from './catch-errors'

export interface TreeOptions {
  attach: boolean
  unmount: boolean
}

/** What keeps the trees in which libraries hold their toasts. */
export interface Holders {
  /** Call before the root's `setup`. Gives the package that is mounting the tree, if any. */
  consider(vue: Modules['vue'], root: Instance): string | undefined
  beforeSetup(instance: Instance): void
  /** Gives whether the tree has turned out to be a holder, which it may do at any time after its first render. */
  takeOver(root: Instance, container: Node): boolean
  /** What the cleanup of the page is to leave. */
  readonly nodes: unknown[]
  /** The packages with a tree that was unmounted, and not kept, because the project's code was in it. */
  readonly refused: ReadonlySet<string>
}

/** One root component, from before its `setup` until it is unmounted. */
export class Tree {
  scope: Scope
  readonly copy?: Copy
  private readonly target?: Target
  private readonly undos: Undo[]
  private cancelUnmount: Undo
  /** The package that has mounted it for itself. */
  private readonly library?: string
  private isHolder = false
  private view?: Instance
  private container?: Node
  /** What we put in the document. */
  private attached?: Element
  private stopCatching?: () => unknown[]
  private state: 'mounting' | 'mounted' | 'unmount tried' = 'mounting'

  constructor(
    private readonly kernel: Services,
    private readonly libraries: Libraries,
    private readonly options: TreeOptions,
    private readonly features: AppHooks[],
    private readonly holders: Holders,
    readonly root: Instance,
    /** Absent for a tree made by Vue's `render`, as toasts often are. */
    readonly app: App | undefined,
    onGone: Undo,
  ) {
    const scope = (this.scope = options.unmount ? kernel.scope : kernel.file)
    const copy = (this.copy = app ? libraries.copyOf(app) : libraries.newest)
    this.target = app && { app, scope, copy, byTestUtils: isTestUtilsRoot(root) }
    if (copy && options.unmount && !isTestUtilsRoot(root))
      this.library = holders.consider(copy.get('vue'), root)
    this.cancelUnmount = this.unmountAfter(scope)
    this.undos = [onGone, () => this.cancelUnmount()]
  }

  /** Leaves this tree mounted until the file ends. Its nodes are still taken off the page when its scope ends. */
  keepMounted(): void {
    if (this.root.isUnmounted) return
    this.cancelUnmount()
    this.cancelUnmount = this.unmountAfter(this.kernel.file)
  }

  stopKeeping(): void {
    if (this.root.isUnmounted) return
    this.cancelUnmount()
    if (this.scope.ended) this.unmount()
    else this.cancelUnmount = this.unmountAfter(this.scope)
  }

  get nodes(): unknown[] {
    return this.isHolder ? [] : [this.attached, ...nodesOf(this.root)]
  }

  get isInDocument(): boolean {
    // Testing Library takes the nodes out of their container.
    return [this.container, ...nodesOf(this.root)].some((node) => (node as Node | undefined)?.isConnected)
  }

  /** Without this package, the tree would be out of the document. */
  get wasAttached(): boolean {
    return this.attached !== undefined
  }

  equip(): void {
    if (!this.target) return
    for (const feature of this.features) feature.equip?.(this.target)
    // An error thrown through Vue's renderer leaves it broken for later tests. Test Utils avoids that the same way.
    if (!this.target.app.config.errorHandler) this.stopCatching = catchErrors(this.target.app)
  }

  beforeView(view: Instance): void {
    this.view = view
    if (!this.target) return
    this.scope.log.add(this, { kind: 'mount', view, site: this.kernel.site() })
    for (const feature of this.features) feature.beforeView?.(this.target, view)
  }

  beforeSetup(instance: Instance): void {
    for (const feature of this.features) {
      feature.beforeAnySetup?.(this, instance)
      if (this.target) feature.beforeSetup?.(this.target, instance)
    }
  }

  afterSetup(instance: Instance): void {
    const { target } = this
    for (const feature of target ? this.features : []) {
      feature.afterSetup?.(target!, instance)
      if (instance === this.view) feature.afterView?.(target!, instance)
    }
  }

  /** The first render is done, and no `mounted` hook has run. */
  rendered(): void {
    const { view, scope } = this
    const node = isVapor(this.root) ? nodesOfVapor(this.root)[0] : (this.root.subTree?.el as Node | null)
    const container = (this.container = node?.parentNode ?? undefined)
    if (container && this.library) {
      const check = (): void => this.keepIfHolder(container)
      check()
      // Some libraries put the container in the document only after they have rendered into it.
      void Promise.resolve().then(check)
      scope.beforeUnmount.push(check)
    }
    if (!this.app || !container) return
    // Test Utils mounts into an element of its own, inside the place that it was given.
    if (container.parentNode && view) scope.log.add(container.parentNode, { kind: 'place', view })
    if (!this.wouldAttach(container) || !document.body) return
    const attached = (this.attached = unspied(document.body).appendChild(container))
    this.undos.push(
      () => attached.parentNode === document.body && !attached.hasChildNodes() && attached.remove(),
    )
  }

  /** Only the element that Test Utils makes for a mount without `attachTo`. Any other stays where its owner put it. */
  wouldAttach(container: unknown): container is Element {
    const isForUs = this.options.attach && !this.scope.ended && isTestUtilsRoot(this.root)
    return isForUs && container instanceof Element && !container.parentNode
  }

  mounted(): void {
    this.state = 'mounted'
    intercept(this.app!, 'unmount', (call) => {
      const app = this.app!
      const stopCatching = app.config.errorHandler ? undefined : catchErrors(app)
      this.state = 'unmount tried'
      let errors: unknown[] = []
      during(() => (errors = stopCatching?.() ?? []), call)
      if (errors.length > 0) throw errors[0]
    })
    const errors = this.stopCatching?.() ?? []
    if (errors.length > 0) throw errors[0]
  }

  unmounted(): void {
    combine(...this.undos.splice(0))()
    for (const feature of this.target ? this.features : []) feature.afterUnmount?.(this.target!)
  }

  private keepIfHolder(container: Node): void {
    if (this.isHolder || !this.holders.takeOver(this.root, container)) return
    this.isHolder = true
    this.scope = this.kernel.file
    this.keepMounted()
  }

  private unmountAfter(scope: Scope): Undo {
    const lasts = (): unknown => !this.options.unmount || (this.isHolder && this.kernel.host.keepsModules)
    return scope.deferUnmount(() => lasts() || this.unmount())
  }

  private unmount(): void {
    if (this.library) this.scope.unmountedLibraries.push(this.library)
    try {
      const isTorn = !this.root.isUnmounted && mendTornFragments(this.root.vnode)
      if (this.target && this.state !== 'mounting') this.unmountApp(this.target, isTorn)
      else if (!this.renderNothing() && !this.root.isUnmounted) {
        // The mount threw before it had anything to unmount.
        for (const instance of [this.view, this.root]) if (instance) effectScopeOf(instance).stop()
      }
    } catch (error) {
      throw copyError(
        error,
        `vitest-environment-vue unmounted ${nameOf(this.view ?? this.root)} in its cleanup after the ${this.scope.kind}, and that threw this error.\n` +
          'Give the component what its unmount hooks need, or keep apps mounted with the option `cleanup: { apps: false }`.',
      )
    } finally {
      this.unmounted()
    }
  }

  private renderNothing(): boolean {
    const isThere = this.container && rootVNodeIn(this.container)?.component === this.root
    if (isThere) this.copy?.get('vue').render(null, this.container as Element)
    return Boolean(isThere)
  }

  private unmountApp(target: Target, isTorn: boolean): void {
    const { app, copy } = target
    const { view } = this
    // The user's own call threw, so the test has seen that error.
    const isRetry = this.state === 'unmount tried'
    const stopCatching = app.config.errorHandler ? undefined : catchErrors(app)
    for (const feature of this.features) feature.beforeUnmount?.(target)
    // A later app on the same element may have unmounted this one already.
    if (!this.root.isUnmounted) app.unmount()
    // Vue 3.6 does not count an app as mounted if its mount threw.
    if (!this.root.isUnmounted) this.renderNothing()
    const errors = stopCatching?.() ?? []
    if (view?.parent && copy && this.libraries.has('@vue/test-utils'))
      forgetEvents(copy.get('@vue/test-utils'), view)
    // A hook is not to blame for missing the nodes that the test took away.
    const missesNodes = (error: any): boolean => /not (?:a )?child|of null\b/.test(error?.message)
    if (!isRetry) throwAll(errors.filter((error) => !(isTorn && missesNodes(error))))
  }
}
