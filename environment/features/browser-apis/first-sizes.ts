import type { ElementSizes } from './element-sizes'
import { withHosts } from './geometry'
import { fire, resizeEntryOf, type Observation, type Observations } from './observers'
import type { Page } from './page'

/** Whether this change can have given the element a box. */
function mayShow({ type, target, addedNodes }: MutationRecord, element: Element): boolean {
  const changed = type === 'attributes' ? [target] : [...addedNodes]
  return withHosts(element).some((one) => changed.some((node) => node.contains(one)))
}

/** A browser's `ResizeObserver` reports an element's size as soon as that is observed and has a box. */
export class FirstSizes {
  private readonly hidden = new Set<Observation>()
  private readonly changes = new MutationObserver((changes) => {
    for (const one of this.hidden)
      if (!this.isDue(one)) this.hidden.delete(one)
      else if (changes.some((change) => mayShow(change, one.target))) this.reportSoon(one)
    if (this.hidden.size === 0) this.stop()
  })

  constructor(
    private readonly page: Page,
    private readonly observations: Observations,
    private readonly sizes: ElementSizes,
  ) {}

  readonly reportSoon = (observation: Observation): void => {
    this.hidden.delete(observation)
    this.page.defer(this.page.queueTask(() => this.isDue(observation) && this.report(observation)))
  }

  stop(): void {
    this.changes.disconnect()
  }

  private isDue(observation: Observation): boolean {
    return this.observations.has(observation) && !observation.hasFired
  }

  private report(observation: Observation): void {
    const size = this.sizes.measure(observation.target)
    if (size) return fire([observation], resizeEntryOf(observation.target, size))
    for (const root of [this.page.document, ...withHosts(observation.target).map((one) => one.getRootNode())])
      this.changes.observe(root, { attributes: true, childList: true, subtree: true })
    this.hidden.add(observation)
  }
}
