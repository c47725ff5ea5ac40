import { during } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { isProjectFile } from '../../kernel/packages'
import type { Modules } from '../../libraries/libraries'
import { fileOf, finishLeaving, nodesOf, rawOf, type Instance } from '../../libraries/vue'
import { isInSight, showsSomething, topsOf } from './blank'
import { listIn, onFirstWrite, snapshotList, snapshotValues, sourcesOf, valueOf, type Read } from './reads'
import { Shelter } from './shelter'
import { tryToEmpty } from './trial'

/** Puts back what a holder renders from, and gives whether that had changed. */
type PutBack = () => boolean

/**
 * A tree that a package has mounted. It is a holder if it shows nothing at some time, or would without its toasts. What its
 * renders then read as an empty list, or as a flag that is off, is what can be put back.
 */
export class Holder {
  private readonly reads = new Map<object, Set<unknown>>()
  /** A prop follows its parent. */
  private readonly props = new WeakSet<object>()
  private instances: Instance[] = []
  private readonly lists = new Set<Read>()
  private flags: Read[] = []
  private makeEmpty?: PutBack
  /** It has just been put back, and Vue has not rendered that yet. */
  private isChanging = false
  private readonly shelter: Shelter

  constructor(
    private readonly kernel: Pick<Services, 'host' | 'site'>,
    private readonly vue: Modules['vue'],
    private readonly root: Instance,
    readonly library: string,
  ) {
    this.shelter = new Shelter(root)
  }

  beforeSetup(instance: Instance): void {
    const { vue, reads } = this
    if (!this.makeEmpty) this.instances.push(instance)
    vue.onBeforeMount(() => this.props.add(rawOf(instance.props)), instance)
    vue.onUpdated(this.shelter.letOut, instance)
    vue.onRenderTracked(
      ({ target, key }) => reads.set(target, (reads.get(target) ?? new Set()).add(key)),
      instance,
    )
  }

  /** Gives whether it has one. */
  findEmptyState({ mayTry }: { mayTry: boolean }): boolean {
    if (this.makeEmpty) return true
    const isOfProject = ({ type, isUnmounted }: Instance): boolean =>
      !isUnmounted && isProjectFile(fileOf(type) ?? '', this.kernel.host.testFile)
    if (this.instances.some(isOfProject)) return false
    // A root with props was made for one call. It may be hidden at first only to fade in.
    const isForOneCall = Object.keys(this.root.vnode.props ?? {}).length > 0
    if (!(isForOneCall ? nodesOf(this.root).some(showsSomething) : this.tops.some(isInSight)))
      this.rememberAsEmpty(this.markup)
    else {
      const endTrial = mayTry && tryToEmpty(this.vue, this.root)
      if (endTrial) during(endTrial, () => this.rememberAsEmpty())
    }
    return Boolean(this.makeEmpty)
  }

  /** Its nodes that the cleanup of the page is to leave. Whatever it still shows once its lists are back is a test's. */
  get nodes(): unknown[] {
    return nodesOf(this.root).filter((node) => node && (this.isChanging || !showsSomething(node)))
  }

  get tops(): Node[] {
    return topsOf(this.root)
  }

  snapshot(): PutBack {
    // A toast that is to last, as from a `beforeAll`, may lend its place to a test's.
    if (this.tops.some((node) => node.isConnected && showsSomething(node)))
      return this.remember(this.sources.filter(isSingleValue), this.markup)
    this.reads.clear()
    return this.remember(this.flags.filter(isOff), this.markup)
  }

  /** Without a snapshot, it is made empty. `dismiss` is called first if it shows something. */
  putBack(snapshot: PutBack | undefined, dismiss: () => void): boolean {
    const elements = nodesOf(this.root).filter((node: any): node is Element => node?.nodeType === 1)
    const isShown = !this.isChanging && this.tops.some(isInSight)
    if (isShown) dismiss()
    this.isChanging = !this.root.isUnmounted && ((snapshot ?? this.makeEmpty!)() || isShown)
    // The end of a transition would otherwise come in the next test, and a library may take it for that of a new toast.
    void this.vue.nextTick(() => elements.flatMap((one) => [one, ...one.children]).forEach(finishLeaving))
    if (!this.isChanging) this.shelter.takeIn()
    return this.isChanging
  }

  private get sources(): Read[] {
    const reads = [...this.reads].flatMap(([target, keys]) => [...keys].map((key) => ({ target, key })))
    return sourcesOf(this.vue, reads)
  }

  private get markup(): string {
    return nodesOf(this.root)
      .map((node: any) => node?.outerHTML)
      .join()
  }

  private rememberAsEmpty(markup?: string): void {
    const { sources } = this
    this.instances = []
    for (const list of sources.flatMap(listIn)) this.follow(list)
    this.flags = sources.filter(isOff)
    this.makeEmpty = this.remember(this.flags, markup)
  }

  /** A list that the app fills by itself is the app's, such as the items that it has given to a menu. */
  private follow(list: Read): void {
    this.lists.add(list)
    onFirstWrite(this.vue, list, () => {
      const writer = this.kernel.site().callers.find((one) => !one.package || one.package === this.library)
      if (writer && !writer.package) this.lists.delete(list)
    })
  }

  private remember(values: Read[], markup?: string): PutBack {
    const { vue } = this
    const putValuesBack = snapshotValues(
      vue,
      values.filter(({ target }) => !this.props.has(target)),
    )
    const undos = [
      // A value may be the app's, such as its theme. It is left alone unless the holder has changed.
      () => this.markup !== markup && putValuesBack(),
      ...[...this.lists].map((list) => {
        const putListBack = snapshotList(vue, list)
        return () => this.lists.has(list) && putListBack()
      }),
    ]
    return () => undos.map((undo) => undo()).includes(true)
  }
}

const isOff = (read: Read): boolean => valueOf(read) === false

/** The length of a list cannot be put back without its items. */
const isSingleValue = (read: Read): boolean =>
  !Array.isArray(read.target) && Object(valueOf(read)) !== valueOf(read)
