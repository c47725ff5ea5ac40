import { during } from '../../kernel/intercept'
import { isProjectFile } from '../../kernel/packages'
import type { Modules } from '../../libraries/libraries'
import { fileOf, nodesOf, rawOf, type Instance } from '../../libraries/vue'
import { showsSomething } from './blank'
import { listIn, snapshotList, snapshotValues, sourcesOf, valueOf, type Read } from './reads'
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
  private lists: Read[] = []
  private flags: Read[] = []
  private makeEmpty?: PutBack
  /** Its nodes as it was put back, while Vue has not rendered that yet. */
  private changing?: unknown[]

  constructor(
    private readonly vue: Modules['vue'],
    private readonly root: Instance,
    readonly library: string,
  ) {}

  beforeSetup(instance: Instance): void {
    const { vue, reads } = this
    if (!this.makeEmpty) this.instances.push(instance)
    vue.onBeforeMount(() => this.props.add(rawOf(instance.props)), instance)
    vue.onRenderTracked(
      ({ target, key }) => reads.set(target, (reads.get(target) ?? new Set()).add(key)),
      instance,
    )
  }

  /** Gives whether it has one. */
  findEmptyState(testFile: string, { mayTry }: { mayTry: boolean }): boolean {
    if (this.makeEmpty) return true
    const isOfProject = ({ type, isUnmounted }: Instance): boolean =>
      !isUnmounted && isProjectFile(fileOf(type) ?? '', testFile)
    if (this.instances.some(isOfProject)) return false
    if (!nodesOf(this.root).some(showsSomething)) this.rememberAsEmpty(this.markup)
    else {
      const endTrial = mayTry && tryToEmpty(this.vue, this.root)
      if (endTrial) during(endTrial, () => this.rememberAsEmpty())
    }
    return Boolean(this.makeEmpty)
  }

  /** Its nodes that the cleanup of the page is to leave. Whatever it still shows once its lists are back is a test's. */
  get nodes(): unknown[] {
    return nodesOf(this.root).filter((node) => node && (this.changing || !showsSomething(node)))
  }

  snapshot(): PutBack {
    const isOnPage = (node: any): boolean => node?.isConnected && showsSomething(node)
    // A toast that is to last, as from a `beforeAll`, may lend its place to a test's.
    if (nodesOf(this.root).some(isOnPage)) {
      const values = this.sources.filter((read) => Object(valueOf(read)) !== valueOf(read))
      return this.remember(values, this.markup)
    }
    this.reads.clear()
    return this.remember(this.flags.filter(isOff), this.markup)
  }

  /** Without a snapshot, it is made empty. `dismiss` is called first if it shows something. */
  putBack(snapshot: PutBack | undefined, dismiss: () => void): boolean {
    const nodes = nodesOf(this.root)
    // What Vue has just unmounted would stay on the page until its transition ends.
    for (const node of this.changing ?? [])
      if (node instanceof Element && !nodes.includes(node)) node.remove()
    const isShown = !this.changing && nodes.some(showsSomething)
    if (isShown) dismiss()
    const hasChanged = !this.root.isUnmounted && ((snapshot ?? this.makeEmpty!)() || isShown)
    this.changing = hasChanged ? nodes : undefined
    return hasChanged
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
    this.lists = sources.flatMap(listIn)
    this.flags = sources.filter(isOff)
    this.makeEmpty = this.remember(this.flags, markup)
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
      ...this.lists.map((list) => snapshotList(vue, list)),
    ]
    return () => undos.map((undo) => undo()).includes(true)
  }
}

const isOff = (read: Read): boolean => valueOf(read) === false
