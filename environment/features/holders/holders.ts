// A library may mount a tree on first use, and keep it for good, to hold its toasts. Unmounted with that first test, the
// tree would show no toast in a later one. Left as it is, it would show the first test's. So it stays mounted, and is emptied.
import type { Caller } from '../../kernel/call-site'
import type { Services } from '../../kernel/kernel'
import { isTool, isVue } from '../../kernel/packages'
import type { Scope } from '../../kernel/scope'
import type { Tracker } from '../../kernel/tracker'
import type { Undo } from '../../kernel/undo'
import type { Work } from '../../kernel/work'
import type { Modules } from '../../libraries/libraries'
import type { Instance } from '../../libraries/vue'
import { Holder } from './holder'
import { coverForCleanup } from './off-page'

const key = Symbol.for('vitest-environment-vue.holders')

interface Kept {
  holders: Map<Instance, Holder>
  /** Of every tree that a package has mounted. */
  containers: WeakSet<Node>
}

/** The holders of one page. Where modules outlive a test file, so do they. */
export class Holders {
  readonly sharedState = [(scope: Scope): Tracker => this.track(scope)]
  readonly refused = new Set<string>()
  private readonly kept: Kept = { holders: new Map(), containers: new WeakSet() }
  private readonly candidates = new WeakMap<Instance, Holder>()
  private stopCovering?: Undo

  constructor(private readonly kernel: Services) {
    if (!kernel.host.keepsModules) return
    if (!Object.hasOwn(document, key)) Object.defineProperty(document, key, { value: this.kept })
    this.kept = Reflect.get(document, key)
    if (this.kept.holders.size > 0) this.cover()
  }

  /** The package that has asked Vue for this mount, if any. Test Utils may stand between Vue's devtools hook and us. */
  consider(vue: Modules['vue'], root: Instance): string | undefined {
    const names = this.kernel.site().callers.map((caller) => caller.package)
    const name = names.slice(names.findIndex(isVue)).find((one) => !isVue(one))
    if (name === undefined || isTool(this.kernel.host, name)) return undefined
    this.candidates.set(root, new Holder(this.kernel, vue, root, name))
    return name
  }

  beforeSetup(instance: Instance): void {
    const { root } = instance
    const holder = this.kept.holders.get(root) ?? this.candidates.get(root)
    holder?.beforeSetup(instance)
  }

  takeOver(root: Instance, container: Node): boolean {
    const { scope } = this.kernel
    const holder = this.candidates.get(root)!
    if (root.isUnmounted) return false
    this.kept.containers.add(container)
    this.cover()
    const isLastCall = scope.kind !== 'test' || scope.isEnding
    if (!holder.qualifies({ isLastCall }, () => this.dismiss(holder))) {
      if (holder.isRefused && scope.isEnding && !root.isUnmounted) this.refused.add(holder.library)
      return false
    }
    // A tree that moves itself to the body may be mounted anew by each install, so it is emptied but not kept longer.
    if (container.isConnected || holder.tops.some((one) => one.parentNode === document.body))
      this.kept.holders.set(root, holder)
    return container.isConnected
  }

  get nodes(): unknown[] {
    return this.mounted.flatMap((holder) => holder.nodes)
  }

  /** Whatever closing a toast sets off still finds the test's router and stores, and what it does is put back. */
  beforeCleanup(scope: Scope): void {
    const revert = scope.own<Undo>(this)
    if (revert && this.kept.holders.size > 0 && !this.kernel.isBesideOtherTests) scope.deferUnmount(revert)
  }

  stop(): void {
    this.stopCovering?.()
  }

  private track(scope: Scope): Tracker {
    const before = new Map(this.mounted.map((holder) => [holder, holder.snapshot()]))
    const putBack = (holder: Holder): boolean =>
      holder.putBack(before.get(holder), () => this.dismiss(holder))
    const revert = (): boolean => this.mounted.map(putBack).includes(true)
    scope.set(this, revert)
    return { revert }
  }

  private get mounted(): Holder[] {
    for (const root of this.kept.holders.keys()) if (root.isUnmounted) this.kept.holders.delete(root)
    return [...this.kept.holders.values()]
  }

  private cover(): void {
    this.stopCovering ??= coverForCleanup(this.kernel, this.kept.containers, () => this.mounted)
  }

  /**
   * A library may keep a table of its toasts beside the list, to merge equal ones. Its own timeout clears both. One that a
   * toast's component has set ends with that component, and is left to it.
   */
  private dismiss({ library }: Holder): void {
    // A component's timeout is set in a hook, with only Vue and the library on the stack.
    const isOutside = ({ package: name }: Caller): boolean =>
      name !== library && name !== 'node' && !isVue(name)
    const isOfToast = ({ owner, site }: Work): unknown =>
      owner.isEnding && site?.callers[0]?.package === library && site.callers.some(isOutside)
    for (const work of this.kernel.work.filter((one) => one.fireNow && isOfToast(one))) work.fireNow!()
  }
}
