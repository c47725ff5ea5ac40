import { during } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Undo } from '../../kernel/undo'
import type { Modules } from '../../libraries/libraries'
import { finishLeaving, instancesOf, nodesOf, type Instance } from '../../libraries/vue'
import { isInSight, showsSomething, topsOf } from './blank'
import { FirstContent } from './first-content'
import { ProjectCode } from './project-code'
import { RenderedState, type PutBack } from './rendered-state'
import { Shelter } from './shelter'
import { tryToEmpty } from './trial'

interface Snapshot {
  putBack: PutBack
  wasOnPage: boolean
}

/** A tree that a package has mounted. It is a holder if it shows nothing at some time, or would without its toasts. */
export class Holder {
  /** It would be a holder, but for what the project has put in it. */
  isRefused = false
  private readonly state: RenderedState
  private readonly shelter: Shelter
  private readonly project: ProjectCode
  private readonly content = new FirstContent()
  private makeEmpty?: PutBack
  /** It has just been put back, and Vue has not rendered that yet. */
  private isChanging = false
  private unmute?: Undo

  constructor(
    kernel: Pick<Services, 'host' | 'site'>,
    private readonly vue: Modules['vue'],
    private readonly root: Instance,
    readonly library: string,
  ) {
    this.project = new ProjectCode(kernel, vue, library)
    this.state = new RenderedState(vue, root, () => this.project.isCalling)
    this.shelter = new Shelter(vue, root)
  }

  beforeSetup(instance: Instance): void {
    const { vue, state, shelter, content, project } = this
    project.watch(instance)
    if (instance === this.root) content.follow(vue, instance)
    vue.onBeforeUpdate(() => this.makeEmpty && shelter.letOut(), instance)
    // What such a component reads is the app's state.
    if (!project.hasFileOf(instance)) state.follow(instance)
  }

  /** `isLastCall` is as the test that mounted it ends, or outside a test. `dismiss` runs its library's timeouts. */
  qualifies({ isLastCall }: { isLastCall: boolean }, dismiss: () => void): boolean {
    const { content } = this
    // A trial renders once more, which the code of a running test is not to notice.
    const hasEmptyState = this.findEmptyState({ mayTry: isLastCall })
    if (!isLastCall) return hasEmptyState && !content.mayBeThere
    if (!content.isThere) return hasEmptyState
    this.isRefused = true
    // A dialog that has just been closed may be given up only after a timeout.
    dismiss()
    return false
  }

  private findEmptyState({ mayTry }: { mayTry: boolean }): boolean {
    if (this.makeEmpty) return true
    const { root, project } = this
    // A root with props was made for one call. It may be hidden at first only to fade in.
    const isForOneCall = Object.keys(root.vnode.props ?? {}).length > 0
    const looksEmpty = !(isForOneCall ? nodesOf(root).some(showsSomething) : this.tops.some(isInSight))
    this.isRefused = looksEmpty && instancesOf(root).some(project.hasWritten)
    const isEmpty = looksEmpty && !this.isRefused
    // A trial passes only if the root would render no other component.
    if (!isEmpty && (!mayTry || project.hasWritten(root))) return false
    const endTrial = isEmpty ? () => {} : tryToEmpty(this.vue, root)
    if (!endTrial) return false
    this.makeEmpty = during(endTrial, () => this.state.rememberAsEmpty({ isTrial: !isEmpty }))
    project.stopWatching()
    return true
  }

  /** Its nodes that the cleanup of the page is to leave. Whatever it still shows once its lists are back is a test's. */
  get nodes(): unknown[] {
    return nodesOf(this.root).filter((node) => this.isChanging || !showsSomething(node))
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
    const elements = nodesOf(root).filter((node): node is Element => node.nodeType === 1)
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
}
