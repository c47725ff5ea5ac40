import { rectangle } from './geometry'
import type { Page } from './page'
import type { Size } from './viewport'

type Kind = 'ResizeObserver' | 'IntersectionObserver'
type Callback = (entries: unknown[], observer: object) => void

export type Observations = Set<{ kind: Kind; observer: object; target: Element; callback: Callback }>

function rectOf(target: Element, size: Size = {}): DOMRectReadOnly {
  const { x, y, width, height } = target.getBoundingClientRect()
  return rectangle(x, y, size.width ?? width, size.height ?? height)
}

function elementOf(caller: string, subject: unknown): Element {
  const element = subject instanceof Element ? subject : (subject as { element?: unknown } | null)?.element
  if (element instanceof Element) return element
  throw new TypeError(`${caller} takes an element or a wrapper of one, but got ${String(subject)}.`)
}

function fire(observations: Observations, caller: string, kind: Kind, target: Element, entry: object): void {
  const found = [...observations].filter((one) => one.kind === kind && one.target === target)
  if (found.length === 0) {
    throw new Error(
      `${caller}: no ${kind} is observing this <${target.localName}>.\n` +
        `Pass the very element that was given to observe(), after it was. A ${kind} that a mock or another DOM supplies cannot be fired.`,
    )
  }
  for (const { callback, observer } of found) callback.call(observer, [{ target, ...entry }], observer)
}

export function resize(observations: Observations, subject: unknown, size?: Size): void {
  const target = elementOf('triggerResize', subject)
  const contentRect = rectOf(target, size)
  const box = [{ inlineSize: contentRect.width, blockSize: contentRect.height }]
  const entry = { contentRect, contentBoxSize: box, borderBoxSize: box, devicePixelContentBoxSize: box }
  fire(observations, 'triggerResize', 'ResizeObserver', target, entry)
}

export function intersect(
  observations: Observations,
  subject: unknown,
  given: Partial<IntersectionObserverEntry> = {},
): void {
  const target = elementOf('triggerIntersection', subject)
  const isIntersecting = given.isIntersecting ?? given.intersectionRatio !== 0
  const boundingClientRect = rectOf(target)
  fire(observations, 'triggerIntersection', 'IntersectionObserver', target, {
    time: performance.now(),
    isIntersecting,
    intersectionRatio: isIntersecting ? 1 : 0,
    boundingClientRect,
    intersectionRect: isIntersecting ? boundingClientRect : rectOf(target, { width: 0, height: 0 }),
    rootBounds: null,
    ...given,
  })
}

/** Nothing is laid out, so observers fire only when a test says so. */
export function supplyObservers(page: Page): Observations {
  const { Element } = globalThis
  const observations: Observations = new Set()
  // Vue may hand out a reactive proxy of an observer, which has no private fields. It leaves a frozen object as it is.
  const own = Symbol('observer')

  const baseFor = (kind: Kind) =>
    class Observer {
      readonly [own]: { callback: Callback }

      constructor(callback: Callback) {
        if (typeof callback !== 'function') throw new TypeError(`${kind} needs a callback.`)
        this[own] = Object.freeze({ callback })
      }

      observe(target: Element): void {
        if (!(target instanceof Element))
          throw new TypeError(`${kind}.observe needs an element, but got ${String(target)}.`)
        this.unobserve(target)
        const observation = { kind, target, observer: this, callback: this[own].callback }
        observations.add(observation)
        page.defer(() => observations.delete(observation))
      }

      unobserve(target: Element): void {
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

    constructor(callback: Callback, { root, rootMargin, threshold }: IntersectionObserverInit = {}) {
      super(callback)
      this.root = root ?? null
      this.rootMargin = rootMargin ?? '0px 0px 0px 0px'
      this.thresholds = [threshold ?? 0].flat()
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
