import type { Runtime } from '../../runtime'
import type { Undo } from '../../kernel/undo'
import { supply } from './supply'

type Kind = 'ResizeObserver' | 'IntersectionObserver'

interface Observation {
  kind: Kind
  observer: object
  target: Element
  callback(entries: unknown[], observer: object): void
}

function rectOf(target: Element, size: object = {}): DOMRectReadOnly {
  const { x = 0, y = 0, width, height } = { ...pick(target.getBoundingClientRect()), ...size }
  const rect = { x, y, width, height, top: y, left: x, right: x + width, bottom: y + height }
  return { ...rect, toJSON: () => rect }
}

function elementOf(caller: string, subject: unknown): Element {
  const element = subject instanceof Element ? subject : (subject as { element?: unknown } | null)?.element
  if (element instanceof Element) return element
  throw new TypeError(`${caller} takes an element or a wrapper of one, but got ${String(subject)}.`)
}

const pick = ({ x, y, width, height }: DOMRect) => ({ x, y, width, height })

/** `ResizeObserver` and `IntersectionObserver`. Nothing is laid out, so they fire only when a test says so. */
export class Observers {
  private readonly observations = new Set<Observation>()

  constructor(private readonly runtime: Runtime) {}

  install(): Undo {
    const ResizeObserver = class extends this.baseFor('ResizeObserver') {}
    const Base = this.baseFor('IntersectionObserver')
    class IntersectionObserver extends Base {
      readonly root: unknown
      readonly rootMargin: string
      readonly thresholds: number[]

      constructor(
        callback: Observation['callback'],
        { root, rootMargin, threshold }: IntersectionObserverInit = {},
      ) {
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
    return supply(globalThis, { ResizeObserver, IntersectionObserver, IntersectionObserverEntry })
  }

  resize(subject: unknown, size: { width?: number; height?: number } = {}): void {
    const target = elementOf('triggerResize', subject)
    const contentRect = rectOf(target, size)
    const box = [{ inlineSize: contentRect.width, blockSize: contentRect.height }]
    const entry = {
      target,
      contentRect,
      contentBoxSize: box,
      borderBoxSize: box,
      devicePixelContentBoxSize: box,
    }
    this.fire('triggerResize', 'ResizeObserver', entry)
  }

  intersect(subject: unknown, given: Partial<IntersectionObserverEntry> = {}): void {
    const target = elementOf('triggerIntersection', subject)
    const isIntersecting = given.isIntersecting ?? given.intersectionRatio !== 0
    const boundingClientRect = rectOf(target)
    this.fire('triggerIntersection', 'IntersectionObserver', {
      target,
      time: performance.now(),
      isIntersecting,
      intersectionRatio: isIntersecting ? 1 : 0,
      boundingClientRect,
      intersectionRect: isIntersecting ? boundingClientRect : rectOf(target, { width: 0, height: 0 }),
      rootBounds: null,
      ...given,
    })
  }

  private fire<Entry extends { target: Element }>(caller: string, kind: Kind, entry: Entry): void {
    const observations = [...this.observations].filter(
      (one) => one.kind === kind && one.target === entry.target,
    )
    if (observations.length === 0) {
      throw new Error(
        `${caller}: no ${kind} is observing this <${entry.target.localName}>.\n` +
          `Pass the very element that was given to observe(), after it was. A ${kind} that a mock or another DOM supplies cannot be fired.`,
      )
    }
    for (const { callback, observer } of observations) callback.call(observer, [entry], observer)
  }

  private baseFor(kind: Kind) {
    const { observations, runtime } = this
    const drop = (matches: (observation: Observation) => boolean): void => {
      for (const observation of observations) if (matches(observation)) observations.delete(observation)
    }
    const callbacks = new WeakMap<object, Observation['callback']>()
    // Vue may hand out a reactive proxy of an observer, which has no private fields.
    const identity = Symbol('observer')
    return class {
      readonly [identity] = Object.freeze({})

      constructor(callback: Observation['callback']) {
        if (typeof callback !== 'function') throw new TypeError(`${kind} needs a callback.`)
        callbacks.set(this[identity], callback)
      }

      observe(target: Element): void {
        if (!(target instanceof Element))
          throw new TypeError(`${kind}.observe needs an element, but got ${String(target)}.`)
        this.unobserve(target)
        const observation = { kind, target, observer: this, callback: callbacks.get(this[identity])! }
        observations.add(observation)
        runtime.scope.defer(() => observations.delete(observation))
      }

      unobserve(target: Element): void {
        drop((one) => Reflect.get(one.observer, identity) === this[identity] && one.target === target)
      }

      disconnect(): void {
        drop((one) => Reflect.get(one.observer, identity) === this[identity])
      }
    }
  }
}
