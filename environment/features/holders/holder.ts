import type { CallSite } from '../../kernel/call-site'
import { during } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { isProjectFile } from '../../kernel/packages'
import type { Undo } from '../../kernel/undo'
import type { Modules } from '../../libraries/libraries'
import {
  fileOf,
  finishLeaving,
  instancesOf,
  nodesOf,
  onNeedOfUnmount,
  rawOf,
  type Instance,
} from '../../libraries/vue'
import { isInSight, showsSomething, topsOf } from './blank'
import { mute } from './mute'
import { listIn, onFirstWrite, snapshotList, snapshotValues, sourcesOf, valueOf, type Read } from './reads'
import { Shelter } from './shelter'
import { tryToEmpty } from './trial'

/** Puts back what a holder renders from, and gives whether that had changed. */
type PutBack = () => boolean

interface Snapshot {
  putBack: PutBack
  wasOnPage: boolean
}

/**
 * A tree that a package has mounted. It is a holder if it shows nothing at some time, or would without its toasts. What its
 * renders then read as an empty list, or as a flag that is off, is what can be put back.
 */
export class Holder {
  private readonly reads = new Map<object, Set<unknown>>()
  /** A prop follows its parent. */
  private readonly props = new WeakSet<object>()
  /** Where its components have asked for something that ends only when they are unmounted. */
  private needs: CallSite[] = []
  private readonly lists = new Set<Read>()
  private flags: Read[] = []
  private makeEmpty?: PutBack
  /** It has just been put back, and Vue has not rendered that yet. */
  private isChanging = false
  private unmute?: Undo
  private readonly shelter: Shelter

  constructor(
    private readonly kernel: Pick<Services, 'host' | 'site'>,
    private readonly vue: Modules['vue'],
    private readonly root: Instance,
    readonly library: string,
  ) {
    this.shelter = new Shelter(vue, root)
  }

  beforeSetup(instance: Instance): void {
    const { vue, reads } = this
    if (!this.makeEmpty)
      onNeedOfUnmount(vue, instance, () => this.makeEmpty || this.needs.push(this.kernel.site()))
    vue.onBeforeMount(() => this.props.add(rawOf(instance.props)), instance)
    vue.onBeforeUpdate(this.shelter.letOut, instance)
    vue.onRenderTracked(
      ({ target, key }) => reads.set(target, (reads.get(target) ?? new Set()).add(key)),
      instance,
    )
  }

  /** Gives whether it has one. */
  findEmptyState({ mayTry }: { mayTry: boolean }): boolean {
    if (this.makeEmpty) return true
    const isOfProject = ({ type }: Instance): boolean =>
      isProjectFile(fileOf(type) ?? '', this.kernel.host.testFile)
    if (instancesOf(this.root).some(isOfProject)) return false
    // A root with props was made for one call. It may be hidden at first only to fade in.
    const isForOneCall = Object.keys(this.root.vnode.props ?? {}).length > 0
    const isEmpty = !(isForOneCall ? nodesOf(this.root).some(showsSomething) : this.tops.some(isInSight))
    if ((!isEmpty && !mayTry) || this.needs.some((site) => this.isByProject(site))) return false
    const endTrial = isEmpty ? undefined : tryToEmpty(this.vue, this.root)
    if (isEmpty) this.rememberAsEmpty(this.markup)
    else if (endTrial) during(endTrial, () => this.rememberAsEmpty())
    return Boolean(this.makeEmpty)
  }

  /** Its nodes that the cleanup of the page is to leave. Whatever it still shows once its lists are back is a test's. */
  get nodes(): unknown[] {
    return nodesOf(this.root).filter((node) => node && (this.isChanging || !showsSomething(node)))
  }

  get tops(): Node[] {
    return topsOf(this.root)
  }

  snapshot(): Snapshot {
    const onPage = this.tops.filter((node) => node.isConnected)
    // A toast that is to last, as from a `beforeAll`, may lend its place to a test's.
    const lasts = onPage.some(showsSomething)
    if (!lasts) this.reads.clear()
    const values = lasts ? this.sources.filter(isSingleValue) : this.flags.filter(isOff)
    return { putBack: this.remember(values, this.markup), wasOnPage: onPage.length > 0 }
  }

  /** Without a snapshot, it is made empty. `dismiss` is called first if it shows something. */
  putBack(snapshot: Snapshot | undefined, dismiss: () => void): boolean {
    const { root, shelter } = this
    shelter.mend()
    const elements = nodesOf(root).filter((node: any): node is Element => node?.nodeType === 1)
    this.unmute?.()
    const unmute = (this.unmute = mute(instancesOf(root), this.sources, [...this.lists]))
    const isShown = !this.isChanging && this.tops.some(isInSight)
    if (isShown) dismiss()
    this.isChanging = !root.isUnmounted && ((snapshot?.putBack ?? this.makeEmpty!)() || isShown)
    // The end of a transition would otherwise come in the next test, and a library may take it for that of a new toast.
    const finish = (): void => elements.flatMap((one) => [one, ...one.children]).forEach(finishLeaving)
    if (this.isChanging) void this.vue.nextTick(finish).finally(unmute)
    else during(unmute, finish)
    if (!this.isChanging && !snapshot?.wasOnPage) shelter.takeIn()
    return this.isChanging
  }

  private isByProject({ callers }: CallSite): boolean {
    const caller = callers.find((one) => !one.package || one.package === this.library)
    return Boolean(caller && !caller.package)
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
    this.needs = []
    for (const list of sources.flatMap(listIn)) this.follow(list)
    this.flags = sources.filter(isOff)
    this.makeEmpty = this.remember(this.flags, markup)
  }

  /** A list that the app fills by itself is the app's, such as the items that it has given to a menu. */
  private follow(list: Read): void {
    this.lists.add(list)
    onFirstWrite(this.vue, list, () => this.isByProject(this.kernel.site()) && this.lists.delete(list))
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
