import { rootVNodeIn, type Instance } from '../../libraries/vue'
import { isInSight, showsSomething, topsOf } from './blank'
import { outermostOf, putOnPage } from './off-page'

/** Keeps a holder's nodes off the page while `v-show` hides them, since they still have a test's text. */
export class Shelter {
  /** Vue needs its nodes to have a parent. */
  private place?: DocumentFragment

  constructor(private readonly root: Instance) {}

  takeIn(): void {
    const tops = topsOf(this.root)
    if (tops.some(isInSight)) return
    for (const node of tops.filter((one) => one.isConnected && showsSomething(one))) {
      const outermost = outermostOf(node)
      if (outermost === node || rootVNodeIn(outermost)?.component === this.root)
        (this.place ??= node.ownerDocument!.createDocumentFragment()).append(outermost)
    }
  }

  /** Call after each render. */
  readonly letOut = (): void => {
    const { place } = this
    if (!place?.hasChildNodes()) return
    for (const node of topsOf(this.root)) if (place.contains(node) && isInSight(node)) putOnPage(node)
  }
}
