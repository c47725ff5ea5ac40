// A library may mount a tree on first use, and keep it for good, to hold its toasts. Unmounted with that first test, the
// tree would show no toast in a later one. Left as it is, it would show the first test's. So it stays mounted, and is emptied.
import type { Caller } from '../../kernel/call-site'
import { intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { isTool, isVue } from '../../kernel/packages'
import type { Tracker } from '../../kernel/tracker'
import type { Undo } from '../../kernel/undo'
import type { Work } from '../../kernel/work'
import type { Modules } from '../../libraries/libraries'
import type { Instance } from '../../libraries/vue'
import { Holder } from './holder'

const key = Symbol.for('vitest-environment-vue.holders')

interface Kept {
  holders: Map<Instance, Holder>
  containers: WeakSet<Node>
}

/** The holders of one page. Where modules outlive a test file, so do they. */
export class Holders {
  private readonly kept: Kept = { holders: new Map(), containers: new WeakSet() }
  private readonly candidates = new WeakMap<Instance, Holder>()
  readonly sharedState = [(): Tracker => this.track()]
  private stopExcusing?: Undo

  constructor(private readonly kernel: Services) {
    if (!kernel.host.keepsModules) return
    if (!Object.hasOwn(document, key)) Object.defineProperty(document, key, { value: this.kept })
    this.kept = Reflect.get(document, key)
    if (this.kept.holders.size > 0) this.excuseRemovals()
  }

  /** Gives whether a package has asked Vue for this mount. Test Utils may stand between Vue's devtools hook and us. */
  consider(vue: Modules['vue'], root: Instance): boolean {
    const names = this.kernel.site().callers.map((caller) => caller.package)
    const name = names.slice(names.findIndex(isVue)).find((one) => !isVue(one))
    if (name === undefined || isTool(this.kernel.host, name)) return false
    this.candidates.set(root, new Holder(vue, root, name))
    return true
  }

  beforeSetup(instance: Instance): void {
    const { root } = instance
    const holder = this.kept.holders.get(root) ?? this.candidates.get(root)
    holder?.beforeSetup(instance)
  }

  takeOver(root: Instance, container: Node): boolean {
    const { scope, host } = this.kernel
    const holder = this.candidates.get(root)!
    if (root.isUnmounted) return false
    // A trial renders once more, which the code of a running test is not to notice.
    const isHolder = holder.findEmptyState(host.testFile, { mayTry: scope.kind !== 'test' || scope.isEnding })
    if (!isHolder || !container.isConnected) return false
    this.kept.containers.add(container)
    this.kept.holders.set(root, holder)
    this.excuseRemovals()
    return true
  }

  get nodes(): unknown[] {
    return this.mounted.flatMap((holder) => holder.nodes)
  }

  stop(): void {
    this.stopExcusing?.()
  }

  private track(): Tracker {
    const before = new Map(this.mounted.map((holder) => [holder, holder.snapshot()]))
    const putBack = (holder: Holder): boolean =>
      holder.putBack(before.get(holder), () => this.dismiss(holder))
    return { revert: () => this.mounted.map(putBack).includes(true) }
  }

  private get mounted(): Holder[] {
    for (const root of this.kept.holders.keys()) if (root.isUnmounted) this.kept.holders.delete(root)
    return [...this.kept.holders.values()]
  }

  /** The library may take its container off the page once it is empty, which the cleanup has done already. */
  private excuseRemovals(): void {
    this.stopExcusing ??= intercept(document.body, 'removeChild', (call, [node]) =>
      this.kept.containers.has(node) && !node.parentNode ? node : call(node),
    )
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
