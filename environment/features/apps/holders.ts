// A library may mount a tree on first use, and keep it for good, to hold its toasts. Unmounted with that first test, the
// tree would show no toast in a later one. Left as it is, it would show the first test's.
//
// Such a holder is known by its first render: a package has put it in the document, and it shows nothing yet. It stays
// mounted, and the lists that it renders are put back after each test.
import type { DebuggerEvent } from 'vue'
import type { Caller } from '../../kernel/call-site'
import type { Services } from '../../kernel/kernel'
import { isProjectFile, isTool, isVue } from '../../kernel/packages'
import type { Work } from '../../kernel/work'
import { isPlainObject } from '../../libraries/copy-data'
import type { Modules } from '../../libraries/libraries'
import { snapshotState } from '../../libraries/snapshot-state'
import { readsOf } from '../../libraries/untracked'
import { fileOf, getterOf, isRef, nodesOf, peek, rawOf, type Instance } from '../../libraries/vue'

type Vue = Modules['vue']
type Read = Pick<DebuggerEvent, 'target' | 'key'>

function isEmptyList(value: unknown): boolean {
  const list: any = typeof value === 'object' && value && rawOf(value)
  return Array.isArray(list) || isPlainObject(list) ? Object.keys(list).length === 0 : list?.size === 0
}

/** Empty containers show nothing, and nor does Test Utils' stub of a transition. */
const showsSomething = (node: any): boolean =>
  node?.nodeType === 1
    ? !/^(?:div|span|section|aside|[ou]l|transition-(?:group-)?stub)$/.test(node.localName) ||
      Boolean(node.textContent.trim())
    : node?.nodeType === 3 && Boolean(node.data.trim())

/** A tree that a package is mounting, and that may turn out to be a holder. */
export class Holder {
  private reads?: Read[] = []
  private hasComponentOfProject = false
  /** Its lists have just been put back, and Vue has not rendered that yet. */
  private isChanging = false

  constructor(
    private readonly kernel: Services,
    private readonly vue: Vue,
    private readonly root: Instance,
    private readonly library: string,
  ) {}

  /** Nothing unless a package has asked Vue for this mount. Test Utils may stand between Vue's devtools hook and us. */
  static ifLikely(kernel: Services, vue: Vue, root: Instance): Holder | undefined {
    const names = kernel.site().callers.map((caller) => caller.package)
    const name = names.slice(names.findIndex(isVue)).find((one) => !isVue(one))
    return name === undefined || isTool(kernel.host, name) ? undefined : new Holder(kernel, vue, root, name)
  }

  beforeSetup(instance: Instance): void {
    if (!this.reads) return
    const file = fileOf(instance.type)
    this.hasComponentOfProject ||= Boolean(file && isProjectFile(file, this.kernel.host.testFile))
    this.vue.onRenderTracked(({ target, key }) => this.reads?.push({ target, key }), instance)
  }

  /** Call after the first render, and before any `mounted` hook. Gives whether the tree is a holder. */
  takeOver(container?: Node): boolean {
    const { reads = [] } = this
    this.reads = undefined
    if (!container?.isConnected || this.hasComponentOfProject || nodesOf(this.root).some(showsSomething))
      return false
    const lists = this.listsIn(reads, new Set())
    this.kernel.putBackAfterEach(() => this.snapshot(lists), this.kernel.file)
    return true
  }

  /** Its nodes that the cleanup of the page is to leave. Whatever it still shows once its lists are back is a test's. */
  get nodes(): unknown[] {
    return nodesOf(this.root).filter((node) => node && (this.isChanging || !showsSomething(node)))
  }

  private listsIn(reads: Read[], seen: Set<object>): Read[] {
    return reads.flatMap(({ target, key }): Read[] => {
      if (!target || seen.has(target)) return []
      if (!isRef(target)) {
        if (isEmptyList(target)) return [{ target, key: undefined }]
        return isEmptyList(Object.getOwnPropertyDescriptor(target, key)?.value) ? [{ target, key }] : []
      }
      seen.add(target)
      const getter = getterOf(target)
      if (getter) return this.listsIn(readsOf(this.vue, getter)[1], seen)
      return isEmptyList(peek(target)) ? [{ target, key: undefined }] : []
    })
  }

  private snapshot(lists: Read[]): () => boolean {
    const { vue } = this
    const undos = lists.map(({ target, key }) => {
      if (key === undefined) return snapshotState(target, vue)
      const list = Reflect.get(target, key)
      const putBack = snapshotState(list, vue)
      return () => {
        const wasReplaced = Reflect.get(target, key) !== list
        if (wasReplaced) Reflect.set(vue.reactive(target), key, list)
        return putBack() || wasReplaced
      }
    })
    return () => {
      const isShown = !this.root.isUnmounted && !this.isChanging && nodesOf(this.root).some(showsSomething)
      if (isShown) this.dismiss()
      return (this.isChanging =
        !this.root.isUnmounted && (undos.map((undo) => undo()).includes(true) || isShown))
    }
  }

  /**
   * A library may keep a table of its toasts beside the list, to merge equal ones. Its own timeout clears both. One that a
   * toast's component has set ends with that component, and is left to it.
   */
  private dismiss(): void {
    // A component's timeout is set in a hook, with only Vue and the library on the stack.
    const isOutside = ({ package: name }: Caller): boolean =>
      name !== this.library && name !== 'node' && !isVue(name)
    const isOfToast = ({ owner, site }: Work): unknown =>
      owner.isEnding && site?.callers[0]?.package === this.library && site.callers.some(isOutside)
    for (const work of this.kernel.work.filter((one) => one.fireNow && isOfToast(one))) work.fireNow!()
  }
}
