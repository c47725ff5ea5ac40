import { windowOf } from '../../libraries/jsdom-objects'
import { eventClass } from './event-classes'
import type { Page } from './page'

/** Under Vitest, `window` is Node's global object, which jsdom refuses as an event's view. */
function acceptGlobalAsView(page: Page): void {
  const own = windowOf(page.document, globalThis)
  const read = Object.getOwnPropertyDescriptor(UIEvent.prototype, 'view')?.get
  if (!own || !read || own.window === globalThis) return
  page.mend(globalThis, own.disguise)
  page.mend(UIEvent.prototype, {
    get view() {
      const view = read.call(this)
      return view === own.window ? globalThis : view
    },
  })
}

export function supplyEvents(page: Page): void {
  acceptGlobalAsView(page)
  const timing = { elapsedTime: 0, pseudoElement: '' }
  const pointer = { pointerId: 0, pointerType: '', isPrimary: false, width: 1, height: 1, pressure: 0 }
  page.supply(globalThis, {
    AnimationEvent: eventClass('AnimationEvent', Event, { animationName: '', ...timing }),
    TransitionEvent: eventClass('TransitionEvent', Event, { propertyName: '', ...timing }),
    PointerEvent: eventClass('PointerEvent', MouseEvent, pointer),
  })

  const captured = new WeakMap<Element, Set<number>>()
  const announce = (element: Element, type: string, pointerId: number): boolean =>
    element.dispatchEvent(new PointerEvent(type, { pointerId, bubbles: true }))
  page.supply(Element.prototype, {
    hasPointerCapture(this: Element, id: number): boolean {
      return captured.get(this)?.has(id) ?? false
    },
    setPointerCapture(this: Element, id: number): void {
      if (this.hasPointerCapture(id)) return
      captured.set(this, (captured.get(this) ?? new Set<number>()).add(id))
      page.defer(() => captured.get(this)!.delete(id))
      announce(this, 'gotpointercapture', id)
    },
    releasePointerCapture(this: Element, id: number): void {
      if (captured.get(this)?.delete(id)) announce(this, 'lostpointercapture', id)
    },
  })
}
