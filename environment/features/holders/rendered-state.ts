import type { Undo } from '../../kernel/undo'
import type { Modules } from '../../libraries/libraries'
import { instancesOf, nodesOf, rawOf, type Instance } from '../../libraries/vue'
import { mute } from './mute'
import { listIn, onFirstWrite, snapshotList, snapshotValues, sourcesOf, valueOf, type Read } from './reads'

/** Gives whether anything had changed. */
export type PutBack = () => boolean

const isOff = (read: Read): boolean => valueOf(read) === false

/** The length of a list cannot be put back without its items. */
const isSingleValue = (read: Read): boolean =>
  !Array.isArray(read.target) && Object(valueOf(read)) !== valueOf(read)

/** What a tree renders from. What it reads as an empty list, or as a flag that is off, while it shows nothing can be put back. */
export class RenderedState {
  private readonly reads = new Map<object, Set<unknown>>()
  /** A prop follows its parent. */
  private readonly props = new WeakSet<object>()
  private readonly lists = new Set<Read>()
  private flags: Read[] = []

  constructor(
    private readonly vue: Modules['vue'],
    private readonly root: Instance,
    private readonly isProjectCalling: () => boolean,
  ) {}

  follow(instance: Instance): void {
    const { vue, reads } = this
    vue.onBeforeMount(() => this.props.add(rawOf(instance.props)), instance)
    vue.onRenderTracked(
      ({ target, key }) => reads.set(target, (reads.get(target) ?? new Set()).add(key)),
      instance,
    )
  }

  /** In a trial, the state is that of an empty tree and the page is not. */
  rememberAsEmpty({ isTrial }: { isTrial: boolean }): PutBack {
    const { sources } = this
    for (const list of sources.flatMap(listIn)) {
      this.lists.add(list)
      // A list that the app fills by itself is the app's, such as the items that it has given to a menu.
      onFirstWrite(this.vue, list, () => this.isProjectCalling() && this.lists.delete(list))
    }
    this.flags = sources.filter(isOff)
    return this.remember(this.flags, isTrial ? undefined : this.markup)
  }

  /** A toast that is on the page already, as from a `beforeAll`, may lend its place to a test's. Its text is then put back too. */
  snapshot({ isOnPage }: { isOnPage: boolean }): PutBack {
    if (!isOnPage) this.reads.clear()
    return this.remember(
      isOnPage ? this.sources.filter(isSingleValue) : this.flags.filter(isOff),
      this.markup,
    )
  }

  mute(): Undo {
    return mute(instancesOf(this.root), this.sources, [...this.lists])
  }

  private get sources(): Read[] {
    const reads = [...this.reads].flatMap(([target, keys]) => [...keys].map((key) => ({ target, key })))
    return sourcesOf(this.vue, reads)
  }

  private get markup(): string {
    return nodesOf(this.root)
      .map((node: any) => node.outerHTML)
      .join()
  }

  private remember(values: Read[], markup?: string): PutBack {
    const { vue, props, lists } = this
    const own = values.filter(({ target }) => !props.has(target))
    const putValuesBack = snapshotValues(vue, own)
    const undos = [
      // A value may be the app's, such as its theme. It is left alone unless the holder has changed.
      () => this.markup !== markup && putValuesBack(),
      ...[...lists].map((list) => {
        const putListBack = snapshotList(vue, list)
        return () => lists.has(list) && putListBack()
      }),
    ]
    return () => undos.map((undo) => undo()).includes(true)
  }
}
