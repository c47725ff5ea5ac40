// A library may mount a tree on first use, and keep it for good, to hold its toasts. Unmounted with that first test, the
// tree would show no toast in a later one. Left as it is, it would show the first test's.
//
// Such a holder is a tree that a package has put in the document, and that shows nothing at first, or nothing any more as its
// test ends. It stays mounted. What its renders read as an empty list, or as a flag that is off, is put back after each test.
import type { DebuggerEvent } from 'vue'
import type { Caller } from '../../kernel/call-site'
import { intercept } from '../../kernel/intercept'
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

/** How to remember what a tree renders from, and how to put that back to when the tree showed nothing. */
interface EmptyState {
  snapshot(): () => boolean
  putBack(): boolean
}

function isEmptyList(value: unknown): boolean {
  const list: any = typeof value === 'object' && value && rawOf(value)
  return Array.isArray(list) || isPlainObject(list) ? Object.keys(list).length === 0 : list?.size === 0
}

const valueOf = ({ target, key }: Read): unknown =>
  isRef(target) ? peek(target) : Object.getOwnPropertyDescriptor(target, key)?.value

/** A list that may be replaced by another has the key under which its owner holds it. A ref puts that back by itself. */
function listIn(read: Read): Read[] {
  const whole = { target: read.target, key: undefined }
  if (isEmptyList(valueOf(read))) return [isRef(read.target) ? whole : read]
  return !isRef(read.target) && isEmptyList(read.target) ? [whole] : []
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
  private readonly instances: Instance[] = []
  private empty?: EmptyState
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
    this.instances.push(instance)
    this.vue.onRenderTracked(({ target, key }) => this.reads?.push({ target, key }), instance)
  }

  /** Call after the first render, and again as its scope ends. Gives whether the tree is a holder, which is then put back after each test. */
  takeOver(container: Node): boolean {
    const { kernel, root } = this
    if (root.isUnmounted) return false
    // Some libraries put the container in the document only after they have rendered into it, and fill it at once.
    this.empty ??= this.rememberIfEmpty()
    if (!this.empty || !container.isConnected) return false
    const { snapshot, putBack } = this.empty
    let hasBegun = false
    kernel.putBackAfterEach(
      () => (root.isUnmounted ? () => false : hasBegun ? snapshot() : putBack),
      kernel.file,
    )
    hasBegun = true
    // The library may take its container off the page once it is empty, which the cleanup has done already.
    kernel.file.defer(
      intercept(document.body, 'removeChild', (call, [node]) =>
        node === container && !node.parentNode ? node : call(node),
      ),
    )
    return true
  }

  private rememberIfEmpty(): EmptyState | undefined {
    const { kernel, root, reads = [] } = this
    const instances = this.instances.filter((instance) => !instance.isUnmounted)
    const isOfProject = ({ type }: Instance): boolean =>
      isProjectFile(fileOf(type) ?? '', kernel.host.testFile)
    if (instances.some(isOfProject) || nodesOf(root).some(showsSomething)) return undefined
    this.reads = undefined
    this.instances.length = 0
    const sources = this.sourcesOf(reads, new Set())
    // A prop follows its parent.
    const props = new Set<object>(instances.map((instance) => rawOf(instance.props)))
    const flags = sources.filter((read) => valueOf(read) === false && !props.has(read.target))
    const lists = sources.flatMap(listIn)
    const snapshot = (): (() => boolean) => this.snapshot(lists, flags)
    return { snapshot, putBack: snapshot() }
  }

  /** Its nodes that the cleanup of the page is to leave. Whatever it still shows once its lists are back is a test's. */
  get nodes(): unknown[] {
    return nodesOf(this.root).filter((node) => node && (this.isChanging || !showsSomething(node)))
  }

  /** What was read, with each computed replaced by what that reads. */
  private sourcesOf(reads: Read[], seen: Set<object>): Read[] {
    return reads.flatMap((read): Read[] => {
      const { target } = read
      if (!target || seen.has(target)) return []
      if (!isRef(target)) return [read]
      seen.add(target)
      const getter = getterOf(target)
      return getter ? this.sourcesOf(readsOf(this.vue, getter)[1], seen) : [{ target, key: 'value' }]
    })
  }

  private get markup(): string {
    return nodesOf(this.root)
      .map((node: any) => node?.outerHTML)
      .join()
  }

  private snapshot(lists: Read[], flags: Read[]): () => boolean {
    const { vue, markup } = this
    const wereOff = flags.filter((flag) => valueOf(flag) === false)
    // A flag may be the app's, such as its theme. It is left alone unless the holder has changed.
    const turnOff = (): boolean => {
      const areOn = this.markup === markup ? [] : wereOff.filter((flag) => valueOf(flag) === true)
      for (const { target, key } of areOn)
        Reflect.set(isRef(target) ? target : vue.reactive(target), key, false)
      return areOn.length > 0
    }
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
    let rendered: unknown[] = []
    return () => {
      // What Vue has just unmounted would stay on the page until its transition ends.
      const now = new Set(nodesOf(this.root))
      for (const node of rendered) if (node instanceof Element && !now.has(node)) node.remove()
      rendered = [...now]
      const isShown = !this.root.isUnmounted && !this.isChanging && nodesOf(this.root).some(showsSomething)
      if (isShown) this.dismiss()
      return (this.isChanging =
        !this.root.isUnmounted && ([turnOff, ...undos].map((undo) => undo()).includes(true) || isShown))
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
