import { intercept } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'
import { unspied } from '../../libraries/dom'

/** The `div`s that every test finds in the body. */
export class Containers {
  readonly elements: HTMLElement[]
  private readonly document = document

  constructor(ids: string[]) {
    this.elements = [...new Set(ids)].map((id) => Object.assign(document.createElement('div'), { id }))
  }

  /** A suite that makes its own `#app` must find that one, so ours steps aside when it is looked up. */
  install(): Undo {
    if (this.elements.length === 0) return () => {}
    return combine(
      ...['querySelector', 'getElementById'].map((method) => {
        let owner: object = this.document
        while (!Object.hasOwn(owner, method)) owner = Object.getPrototypeOf(owner)
        return intercept(owner, method, (call, args) => {
          const found = call(...args)
          if (!this.elements.includes(found) || found.hasChildNodes() || !this.hasTwin(found)) return found
          found.remove()
          return call(...args)
        })
      }),
    )
  }

  supply(): void {
    const { body } = this.document
    for (const element of this.elements) {
      if (element.isConnected || this.hasTwin(element)) continue
      element.replaceChildren()
      if (body) unspied(body).appendChild(element)
    }
  }

  private hasTwin(element: Element): boolean {
    // Not by a selector: jsdom takes 20 ms to load its engine for those, which a file may never need.
    return [...unspied(this.document).getElementsByTagName('*')].some(
      (other) => other !== element && other.id === element.id,
    )
  }
}
