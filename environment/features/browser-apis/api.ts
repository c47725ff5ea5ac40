import { featureFor } from '../../kernel/current'

type ElementLike = Element | { element: Element }
type Size = { width?: number; height?: number }
type Offer = Record<'setViewport' | 'triggerResize' | 'triggerIntersection', (...args: unknown[]) => void>

/**
 * Resizes the window until this scope ends, and fires `resize` and the `change` events of `matchMedia`.
 *
 * @example
 * setViewport({ width: 375 })
 */
export function setViewport(size: Size): void {
  featureFor<Offer>('browserApis', 'setViewport()').setViewport(size)
}

/**
 * Tells each `ResizeObserver` of an element that it has this size. Throws if none observes it.
 *
 * @example
 * triggerResize(wrapper.get('.chart'), { width: 300 })
 */
export function triggerResize(target: ElementLike, size?: Size): void {
  featureFor<Offer>('browserApis', 'triggerResize()').triggerResize(target, size)
}

/**
 * Tells each `IntersectionObserver` of an element that it came into view, or what `entry` says. Throws if none observes it.
 *
 * @example
 * triggerIntersection(wrapper.get('img'))
 * triggerIntersection(wrapper.get('img'), { isIntersecting: false })
 */
export function triggerIntersection(target: ElementLike, entry?: Partial<IntersectionObserverEntry>): void {
  featureFor<Offer>('browserApis', 'triggerIntersection()').triggerIntersection(target, entry)
}
