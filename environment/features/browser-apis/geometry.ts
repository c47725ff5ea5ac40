import type { Page } from './page'

const parentOf = (element: Element): Element | undefined =>
  element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host

/** The element, and the host of each shadow root around it. */
export function withHosts(element: Element): Element[] {
  const root = element.getRootNode()
  return root.nodeType === 11 && 'host' in root ? [element, ...withHosts(root.host as Element)] : [element]
}

/** Whether styles and attributes give the element a box. */
export function isRendered(
  element: Element,
  options: CheckVisibilityOptions = {},
  styleOf = getComputedStyle,
): boolean {
  if (!element.isConnected) return false
  const { display, visibility } = styleOf(element)
  if (display === 'contents') return false
  if ((options.visibilityProperty || options.checkVisibilityCSS) && /hidden|collapse/.test(visibility))
    return false
  for (let node: Element | undefined = element; node; node = parentOf(node)) {
    const style = styleOf(node)
    const parent = node.parentElement
    const isFolded =
      parent?.localName === 'details' && !parent.hasAttribute('open') && node.localName !== 'summary'
    const skipsContent = node !== element && style.getPropertyValue('content-visibility') === 'hidden'
    if (style.display === 'none' || isFolded || skipsContent) return false
    if ((options.opacityProperty || options.checkOpacity) && Number.parseFloat(style.opacity) === 0)
      return false
  }
  return true
}

export function rectangle(x = 0, y = 0, width = 0, height = 0): DOMRect {
  const rect = { x, y, width, height, top: y, left: x, right: x + width, bottom: y + height }
  return { ...rect, toJSON: () => rect }
}

/** Nothing is laid out, so every rectangle is empty and no point has an element. Editors measure all the same. */
export function supplyGeometry(page: Page): void {
  const Rect = globalThis.DOMRect
  const empty = (): DOMRect => (Rect ? new Rect() : rectangle())
  page.supply(Range.prototype, {
    getBoundingClientRect: empty,
    getClientRects: () => Object.defineProperty([], 'item', { value: () => null }),
  })
  for (const owner of [page.documents, ShadowRoot.prototype])
    page.supply(owner, { elementFromPoint: () => null, elementsFromPoint: () => [] })
  // jsdom makes most shapes plain SVG elements, and that is also where suites put their stubs.
  page.supply(SVGElement.prototype, {
    getBBox(this: SVGElement): DOMRect {
      return Reflect.get(Element.prototype, 'getBBox')?.call(this) ?? empty()
    },
  })
  page.supply(Element.prototype, {
    checkVisibility(this: Element, options?: CheckVisibilityOptions): boolean {
      return isRendered(this, options)
    },
  })
}
