import { aBoolean, anObject, validate, type Rule } from '../../kernel/validate'
import type { ElementSizes } from './element-sizes'
import { rectangle } from './geometry'
import type { Page } from './page'
import { refusal } from './refusal'
import { sizeRules, type Size } from './viewport'

type ObserverName = 'ResizeObserver' | 'IntersectionObserver'
type Callback = (entries: unknown[], observer: object) => void

export interface Observation {
  kind: ObserverName
  observer: object
  target: Element
  callback: Callback
  hasFired?: boolean
}

export class Observations extends Set<Observation> {
  onResizeObserved?: (observation: Observation) => void
}

const aRectangle: Rule = ['a rectangle', (value) => typeof value === 'object']
const entryRules: Record<string, Rule> = {
  isIntersecting: aBoolean,
  isVisible: aBoolean,
  intersectionRatio: [
    'a number from 0 to 1',
    (value) => typeof value === 'number' && value >= 0 && value <= 1,
  ],
  boundingClientRect: aRectangle,
  intersectionRect: aRectangle,
  rootBounds: aRectangle,
  target: anObject,
  time: ['a number', (value) => typeof value === 'number'],
}

function rectOf(target: Element, size: Size = {}): DOMRectReadOnly {
  const { x, y, width, height } = target.getBoundingClientRect()
  return rectangle(x, y, size.width ?? width, size.height ?? height)
}

/** An iframe's window has classes of its own. */
function isElement(value: unknown, Own = Element): value is Element {
  return (
    value instanceof Own ||
    value instanceof ((value as Node | null)?.ownerDocument?.defaultView?.Element ?? Own)
  )
}

function elementOf(caller: string, subject: unknown): Element {
  const element = isElement(subject) ? subject : (subject as { element?: unknown } | null)?.element
  if (isElement(element)) return element
  throw new TypeError(`${caller} takes an element or a wrapper of one, but got ${String(subject)}.`)
}

function observationsOf(
  observations: Observations,
  caller: string,
  kind: ObserverName,
  target: Element,
): Observation[] {
  const found = [...observations].filter((one) => one.kind === kind && one.target === target)
  if (found.length > 0) return found
  throw new Error(
    `${caller}: no ${kind} is observing this <${target.localName}>.\n` +
      `Pass the very element that was given to observe(), after it was. A ${kind} that a mock or another DOM supplies cannot be fired.`,
  )
}

export function fire(found: Observation[], entry: object): void {
  for (const one of found) {
    one.hasFired = true
    one.callback.call(one.observer, [{ target: one.target, ...entry }], one.observer)
  }
}

export function resizeEntryOf(target: Element, size?: Size): object {
  const contentRect = rectOf(target, size)
  const box = [{ inlineSize: contentRect.width, blockSize: contentRect.height }]
  return { contentRect, contentBoxSize: box, borderBoxSize: box, devicePixelContentBoxSize: box }
}

export function resize(
  observations: Observations,
  sizes: ElementSizes,
  subject: unknown,
  size: Size = {},
): void {
  const target = elementOf('triggerResize', subject)
  validate('triggerResize', size, sizeRules)
  const found = observationsOf(observations, 'triggerResize', 'ResizeObserver', target)
  if (size.width !== undefined || size.height !== undefined) sizes.set(target, size)
  fire(found, resizeEntryOf(target, size))
}

export function intersect(
  observations: Observations,
  subject: unknown,
  given: Partial<IntersectionObserverEntry> = {},
): void {
  const target = elementOf('triggerIntersection', subject)
  validate('triggerIntersection', given, entryRules)
  const isIntersecting = given.isIntersecting ?? given.intersectionRatio !== 0
  const boundingClientRect = rectOf(target)
  fire(observationsOf(observations, 'triggerIntersection', 'IntersectionObserver', target), {
    time: performance.now(),
    isIntersecting,
    intersectionRatio: isIntersecting ? 1 : 0,
    boundingClientRect,
    intersectionRect: isIntersecting ? boundingClientRect : rectOf(target, { width: 0, height: 0 }),
    rootBounds: null,
    ...given,
  })
}

/** Nothing is laid out, so observers fire only when a test says so, or once for the option `elementSize`. */
export function supplyObservers(page: Page): Observations {
  const { Element } = globalThis
  const observations = new Observations()
  // Vue may hand out a reactive proxy of an observer, which has no private fields. It leaves a frozen object as it is.
  const own = Symbol('observer')

  function needElement(caller: string, target: unknown): void {
    if (!isElement(target, Element))
      throw new TypeError(refusal('observers', `${caller} needs an element, but got ${String(target)}.`))
  }

  const baseFor = (kind: ObserverName) =>
    class Observer {
      readonly [own]: { callback: Callback }

      constructor(callback: Callback) {
        if (typeof callback !== 'function')
          throw new TypeError(refusal('observers', `${kind} needs a callback.`))
        this[own] = Object.freeze({ callback })
      }

      observe(target: Element, options?: ResizeObserverOptions): void {
        needElement(`${kind}.observe`, target)
        if (
          kind === 'ResizeObserver' &&
          !/^(?:content|border|device-pixel-content)-box$/.test(options?.box ?? 'content-box')
        )
          throw new TypeError(
            refusal('observers', `ResizeObserver.observe: '${options?.box}' is no box that can be observed.`),
          )
        this.unobserve(target)
        const observation = { kind, target, observer: this, callback: this[own].callback }
        observations.add(observation)
        page.defer(() => observations.delete(observation))
        if (kind === 'ResizeObserver') observations.onResizeObserved?.(observation)
      }

      unobserve(target: Element): void {
        needElement(`${kind}.unobserve`, target)
        for (const one of observations)
          if (Reflect.get(one.observer, own) === this[own] && one.target === target) observations.delete(one)
      }

      disconnect(): void {
        for (const one of observations)
          if (Reflect.get(one.observer, own) === this[own]) observations.delete(one)
      }
    }

  class ResizeObserver extends baseFor('ResizeObserver') {}
  class IntersectionObserver extends baseFor('IntersectionObserver') {
    readonly root: unknown
    readonly rootMargin: string
    readonly thresholds: number[]

    constructor(callback: Callback, options?: IntersectionObserverInit | null) {
      super(callback)
      const { root = null, rootMargin = '0px 0px 0px 0px', threshold = 0 } = options ?? {}
      if (root !== null && !isElement(root, Element) && root.nodeType !== 9)
        throw new TypeError(
          refusal(
            'observers',
            `IntersectionObserver: root must be an element or a document, but got ${String(root)}.`,
          ),
        )
      if (!/^\s*(?:[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?(?:px|%)(?:\s+|$)){0,4}$/i.test(String(rootMargin)))
        throw new DOMException(
          refusal('observers', 'IntersectionObserver: rootMargin must be specified in pixels or percent.'),
          'SyntaxError',
        )
      const thresholds = [threshold].flat().map(Number)
      if (!thresholds.every(Number.isFinite))
        throw new TypeError(
          refusal('observers', 'IntersectionObserver: a threshold must be a finite number.'),
        )
      if (thresholds.some((value) => value < 0 || value > 1))
        throw new RangeError(
          refusal('observers', 'IntersectionObserver: thresholds must be numbers between 0 and 1.'),
        )
      this.root = root
      this.rootMargin = rootMargin
      this.thresholds = thresholds
    }

    takeRecords(): [] {
      return []
    }
  }
  // Libraries look for these members to decide whether the API is there.
  class IntersectionObserverEntry {}
  Object.assign(IntersectionObserverEntry.prototype, { intersectionRatio: 0, isIntersecting: false })
  page.supply(globalThis, { ResizeObserver, IntersectionObserver, IntersectionObserverEntry })
  return observations
}
