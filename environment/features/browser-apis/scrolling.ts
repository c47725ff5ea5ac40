import { trackEntries } from '../../kernel/tracker'
import type { Page } from './page'

type Position = [left: number, top: number]
type Arguments = [options?: ScrollToOptions] | Position

/** The scroll methods move the position that they name. Nothing is laid out, so `scrollIntoView` has nowhere to go. */
export function supplyScrolling(page: Page): void {
  const { document } = page
  const unannounced = new Set<EventTarget>()
  const isPage = (target: Element | Document): boolean =>
    target === document || target === document.documentElement
  const read = (target: Element | Document): Position =>
    isPage(target) ? [scrollX, scrollY] : [(target as Element).scrollLeft, (target as Element).scrollTop]

  function write(target: Element | Document, [x, y]: Position): void {
    const set = (owner: object | null, values: object): void =>
      Object.entries(values).forEach(([name, value]) => owner && Reflect.set(owner, name, value))
    if (isPage(target)) set(globalThis, { scrollX: x, scrollY: y, pageXOffset: x, pageYOffset: y })
    set(isPage(target) ? document.documentElement : target, { scrollLeft: x, scrollTop: y })
  }

  function announce(target: EventTarget): void {
    for (const type of ['scroll', 'scrollend']) page.fire(target, type, { bubbles: target === document })
  }

  function move(receiver: Element | Document, args: Arguments, isRelative: boolean): void {
    const target = isPage(receiver) ? document : receiver
    const given = args.length === 2 ? args : [args[0]?.left, args[0]?.top]
    const from = read(target)
    const [x, y] = from.map((now, axis) =>
      given[axis] === undefined ? now : (Number(given[axis]) || 0) + (isRelative ? now : 0),
    ) as Position
    write(target, [x, target === document ? Math.max(y, 0) : y])
    if (String(read(target)) === String(from) || unannounced.has(target)) return
    unannounced.add(target)
    const cancel = page.queueTask(() => unannounced.delete(target) && announce(target))
    page.defer(() => (cancel(), unannounced.delete(target)))
  }

  function methodsFor(fixed?: Document): object {
    function scrollTo(this: Element, ...args: Arguments): void {
      move(fixed ?? this, args, false)
    }
    function scrollBy(this: Element, ...args: Arguments): void {
      move(fixed ?? this, args, true)
    }
    return { scroll: scrollTo, scrollTo, scrollBy }
  }

  page.supply(Element.prototype, { ...methodsFor(), scrollIntoView() {} })
  page.implement(globalThis, methodsFor(document))

  // Vue Router saves no position for the way back unless the history has this.
  page.supply(Object.getPrototypeOf(history), { scrollRestoration: 'auto' })
  const own = history
  page.sharedState.push(() =>
    trackEntries(
      () => new Map([['scrollRestoration', own.scrollRestoration]]),
      (name, value) => Reflect.set(own, name, value),
    ),
  )

  // Tests also assign these one by one. What lives on hears that they are put back.
  const offsets = (): [owner: object, name: string][] => [
    ...['scrollX', 'scrollY', 'pageXOffset', 'pageYOffset'].map((name): [object, string] => [
      globalThis,
      name,
    ]),
    [document.documentElement ?? {}, 'scrollLeft'],
    [document.documentElement ?? {}, 'scrollTop'],
  ]
  page.sharedState.push(() =>
    trackEntries(
      () => new Map([['offsets', offsets().map(([owner, name]) => Reflect.get(owner, name))]]),
      (_, values) => {
        offsets().forEach(([owner, name], index) => Reflect.set(owner, name, values![index]))
        announce(document)
      },
      (a, b) => String(a) === String(b),
    ),
  )
}
