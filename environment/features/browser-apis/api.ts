import { featureFor } from '../../kernel/current'

type ElementLike = Element | { element: Element }
type Size = { width?: number; height?: number }
type Offer = Record<
  'setViewport' | 'setMedia' | 'triggerResize' | 'triggerIntersection',
  (...args: unknown[]) => void
>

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
 * What the user prefers, and what their device can do. Each value is the keyword that a media query asks for.
 *
 * @example
 * const phone: MediaPreferences = { hover: 'none', pointer: 'coarse' }
 */
export interface MediaPreferences {
  colorScheme?: 'light' | 'dark'
  reducedMotion?: 'no-preference' | 'reduce'
  contrast?: 'no-preference' | 'more' | 'less' | 'custom'
  hover?: 'hover' | 'none'
  pointer?: 'fine' | 'coarse' | 'none'
}

/**
 * Changes what `matchMedia` answers about preferences until the test ends, and fires its `change` events.
 *
 * @example
 * setMedia({ colorScheme: 'dark', reducedMotion: 'reduce' })
 */
export function setMedia(preferences: MediaPreferences): void {
  featureFor<Offer>('browserApis', 'setMedia()').setMedia(preferences)
}

/**
 * Gives an element this size until the test ends, and tells each of its `ResizeObserver`s. Throws if none observes it.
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
