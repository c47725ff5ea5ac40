import type { Modules } from '../../libraries/libraries'
import { rootVNodeIn, type Instance } from '../../libraries/vue'
import { isInSight, showsSomething, topsOf } from './blank'
import { outermostOf, putOnPage } from './off-page'

/** Keeps an empty holder's nodes off the page until it renders again. They stay together, as Vue finds one by the next. */
export class Shelter {
  private readonly place = document.createDocumentFragment()

  constructor(
    private readonly vue: Modules['vue'],
    private readonly root: Instance,
  ) {}

  takeIn(): void {
    const tops = topsOf(this.root)
    if (tops.some(isInSight)) return
    for (const node of tops.filter((one) => one.isConnected)) {
      const outermost = outermostOf(node)
      // The cleanup takes an empty container away, and brings it back whoever adds to it.
      const isStaleContainer = showsSomething(node) && rootVNodeIn(outermost)?.component === this.root
      if (outermost === node || isStaleContainer) this.place.append(outermost)
    }
  }

  /** Call before each render. What `v-show` goes on hiding still has an earlier test's text, and is taken in again. */
  letOut(): void {
    const { place, root } = this
    const tops = topsOf(root)
    const sheltered = tops.filter((node) => place.contains(node))
    // A test may have emptied the body of Vue's anchors.
    for (const node of tops)
      if (place.contains(node) || (!node.parentNode && node.nodeType !== 1 && !showsSomething(node)))
        putOnPage(node)
    if (sheltered.some(showsSomething)) void this.vue.nextTick(() => root.isUnmounted || this.takeIn())
  }

  /** Vue cannot remove a node that has no parent. */
  mend(): void {
    for (const node of topsOf(this.root)) if (!node.parentNode) putOnPage(node)
  }
}
