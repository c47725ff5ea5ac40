import { intercept, interceptGetter } from '../../kernel/intercept'
import { combine, type Undo } from '../../kernel/undo'
import { isRendered, rectangle, withHosts } from './geometry'
import type { Page } from './page'
import type { Size } from './viewport'

type Side = keyof Size

const lengths: Record<string, Side> = {
  offsetWidth: 'width',
  clientWidth: 'width',
  scrollWidth: 'width',
  offsetHeight: 'height',
  clientHeight: 'height',
  scrollHeight: 'height',
}

const spacings =
  /^(?:(?:margin|padding)-?(?:top|right|bottom|left)|border-?(?:top|right|bottom|left)-?width)$/i

/** A browser's own style sheet hides these, and so does jsdom's. happy-dom has none. */
const hiddenByDefault = '[hidden]:not([style*=display]), input[type=hidden]'

/** Answers with `read` where the getter that an element inherits has no answer. */
function supplyGetter(name: string, read: (element: Element) => unknown): Undo {
  const owner = Object.hasOwn(HTMLElement.prototype, name) ? HTMLElement.prototype : Element.prototype
  return interceptGetter(owner, name, (readOwn, element) => {
    const own = readOwn()
    return own || (read(element) ?? own)
  })
}

/**
 * The sizes that the option `elementSize` and `triggerResize` give to elements. They are read through the DOM's own
 * prototypes, and only where the DOM has no answer, so a stub of the test's wins.
 */
export class ElementSizes {
  private readonly given = new WeakMap<Element, Size>()
  private readonly undo: Undo
  // A test may stub the global.
  private readonly styleOf = getComputedStyle

  constructor(
    private readonly page: Page,
    private readonly usual?: Required<Size>,
  ) {
    // Code asks for it to learn whether an element is shown. happy-dom has none.
    if (usual)
      page.supply(HTMLElement.prototype, {
        get offsetParent(): null {
          return null
        },
      })
    this.undo = combine(
      ...Object.entries(lengths).map(([name, side]) => supplyGetter(name, (one) => this.of(one)?.[side])),
      supplyGetter('offsetParent', (one) => usual && this.of(one) && one.parentElement?.closest('body')),
      intercept(
        Element.prototype,
        'getBoundingClientRect',
        (call, _, element) => this.rectOf(element) ?? call(),
      ),
      intercept(Element.prototype, 'getClientRects', (call, _, element) => {
        const rect = this.rectOf(element)
        if (!rect && !usual) return call()
        // happy-dom gives a rectangle also for what is hidden.
        const rects = rect ? [rect] : []
        return Object.defineProperty(rects, 'item', { value: (at: number) => rects[at] ?? null })
      }),
      usual ? this.supplyComputedSize() : () => {},
    )
  }

  /** Nothing for an element that has no box. */
  of(element: Element): Required<Size> | undefined {
    const given = this.given.get(element)
    if (!given && !this.usual) return undefined
    if (element === element.ownerDocument.documentElement && !given)
      return { width: innerWidth, height: innerHeight }
    // What was resized has its size also outside the document, as with `attach: false`.
    const isHidden =
      (element.isConnected || !given) &&
      (!isRendered(element, {}, this.styleOf) ||
        (!this.page.isJsdom && withHosts(element).some((one) => one.closest(hiddenByDefault))))
    return isHidden ? undefined : { width: 0, height: 0, ...this.usual, ...given }
  }

  /** The same, except for a length that the test's own stub gives. */
  measure(element: Element): Size | undefined {
    const size = this.of(element)
    if (!size) return undefined
    const { offsetWidth, offsetHeight, clientWidth, clientHeight } = element as HTMLElement
    const { width, height } = element.getBoundingClientRect()
    const prefer = (ours: number, ...read: number[]): number =>
      read.find((one) => one && one !== ours) ?? ours
    return {
      width: prefer(size.width, width, offsetWidth, clientWidth),
      height: prefer(size.height, height, offsetHeight, clientHeight),
    }
  }

  /** Until the running scope ends. */
  set(element: Element, { width, height }: Size): void {
    const before = this.given.get(element)
    this.given.set(element, {
      ...before,
      ...(width !== undefined && { width }),
      ...(height !== undefined && { height }),
    })
    this.page.defer(() => (before ? this.given.set(element, before) : this.given.delete(element)))
  }

  stop(): void {
    this.undo()
  }

  private rectOf(element: Element): DOMRect | undefined {
    const size = this.of(element)
    return (
      size &&
      (globalThis.DOMRect
        ? new DOMRect(0, 0, size.width, size.height)
        : rectangle(0, 0, size.width, size.height))
    )
  }

  /** A browser gives the lengths of a box in pixels, also where no style has set them. Code adds them up. */
  private supplyComputedSize(): Undo {
    return intercept(globalThis, 'getComputedStyle', (call, args) => {
      const style: CSSStyleDeclaration = call(...args)
      const inPixels = (name: unknown, value: unknown): unknown => {
        if (args[1] || typeof name !== 'string' || String(value).endsWith('px')) return value
        if (spacings.test(name)) return value && value !== '0' ? value : '0px'
        const size = name === 'width' || name === 'height' ? this.of(args[0])?.[name] : undefined
        return size === undefined ? value : `${size}px`
      }
      return new Proxy(style, {
        get(_, key) {
          const value = Reflect.get(style, key)
          if (key === 'getPropertyValue') return (name: string) => inPixels(name, value.call(style, name))
          return typeof value === 'function' && key !== 'constructor'
            ? value.bind(style)
            : inPixels(key, value)
        },
      })
    })
  }
}
