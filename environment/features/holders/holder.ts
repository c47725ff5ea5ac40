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
  type Instance,
} from '../../libraries/vue'
import { isInSight, showsSomething, topsOf } from './blank'
import { RenderedState, type PutBack } from './rendered-state'
import { Shelter } from './shelter'
import { tryToEmpty } from './trial'

interface Snapshot {
  putBack: PutBack
  wasOnPage: boolean
}

/** A tree that a package has mounted. It is a holder if it shows nothing at some time, or would without its toasts. */
export class Holder {
  private readonly state: RenderedState
  private readonly shelter: Shelter
  /** Where its components have asked for something that ends only when they are unmounted. */
  private needs: CallSite[] = []
  private makeEmpty?: PutBack
  /** It has just been put back, and Vue has not rendered that yet. */
  private isChanging = false
  private unmute?: Undo

  constructor(
    private readonly kernel: Pick<Services, 'host' | 'site'>,
    private readonly vue: Modules['vue'],
    private readonly root: Instance,
    readonly library: string,
  ) {
    this.state = new RenderedState(vue, root, () => this.isByProject(kernel.site()))
    this.shelter = new Shelter(vue, root)
  }

  beforeSetup(instance: Instance): void {
    const { vue, state, shelter } = this
    if (!this.makeEmpty)
      onNeedOfUnmount(vue, instance, () => this.makeEmpty || this.needs.push(this.kernel.site()))
    vue.onBeforeUpdate(() => this.makeEmpty && shelter.letOut(), instance)
    state.follow(instance)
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
    const endTrial = isEmpty ? () => {} : tryToEmpty(this.vue, this.root)
    if (!endTrial) return false
    this.makeEmpty = during(endTrial, () => this.state.rememberAsEmpty({ isTrial: !isEmpty }))
    this.needs = []
    return true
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
    return {
      putBack: this.state.snapshot({ isOnPage: onPage.some(showsSomething) }),
      wasOnPage: onPage.length > 0,
    }
  }

  /** Without a snapshot, it is made empty. `dismiss` is called first if it shows something. */
  putBack(snapshot: Snapshot | undefined, dismiss: () => void): boolean {
    const { root, shelter } = this
    shelter.mend()
    const elements = nodesOf(root).filter((node: any): node is Element => node?.nodeType === 1)
    this.unmute?.()
    const unmute = (this.unmute = this.state.mute())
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
}
