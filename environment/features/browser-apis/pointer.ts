import { combine, type Undo } from '../../kernel/undo'
import { supply } from './supply'

export function supplyPointer(): Undo {
  class PointerEvent extends MouseEvent {
    constructor(type: string, init: PointerEventInit = {}) {
      super(type, init)
      const { pointerId = 0, pointerType = '', isPrimary = false, width = 1, height = 1, pressure = 0 } = init
      Object.assign(this, { pointerId, pointerType, isPrimary, width, height, pressure })
    }
  }

  const captured = new WeakMap<Element, Set<number>>()
  const announce = (element: Element, type: string, pointerId: number): boolean =>
    element.dispatchEvent(new globalThis.PointerEvent(type, { pointerId, bubbles: true }))

  return combine(
    supply(globalThis, { PointerEvent }),
    supply(Element.prototype, {
      hasPointerCapture(this: Element, id: number): boolean {
        return captured.get(this)?.has(id) ?? false
      },
      setPointerCapture(this: Element, id: number): void {
        if (this.hasPointerCapture(id)) return
        captured.set(this, (captured.get(this) ?? new Set<number>()).add(id))
        announce(this, 'gotpointercapture', id)
      },
      releasePointerCapture(this: Element, id: number): void {
        if (captured.get(this)?.delete(id)) announce(this, 'lostpointercapture', id)
      },
    }),
  )
}
