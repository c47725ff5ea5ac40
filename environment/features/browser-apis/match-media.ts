import { currentScreen, matchesMedia } from './evaluate-media'
import { eventClass, withHandlers } from './event-classes'
import type { Page } from './page'

export function supplyMatchMedia(page: Page): void {
  // A library may make a list once and keep it, so a list lives as long as someone holds it or listens to it.
  const lists = new Set<WeakRef<MediaQueryList>>()
  const listened = new Map<MediaQueryList, Set<unknown>>()
  const MediaQueryListEvent = eventClass('MediaQueryListEvent', Event, { matches: false, media: '' })

  class MediaQueryList extends withHandlers('change') {
    reported: boolean

    constructor(readonly media: string) {
      super()
      this.reported = this.matches
      super.addEventListener('change', () => (this.reported = this.matches))
      lists.add(new WeakRef(this))
    }

    get matches(): boolean {
      return matchesMedia(this.media, currentScreen())
    }

    override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void {
      listened.set(this, (listened.get(this) ?? new Set()).add(args[1]))
      super.addEventListener(...args)
    }

    override removeEventListener(...args: Parameters<EventTarget['removeEventListener']>): void {
      if (listened.get(this)?.delete(args[1]) && listened.get(this)!.size === 0) listened.delete(this)
      super.removeEventListener(...args)
    }

    addListener(listener: EventListener): void {
      this.addEventListener('change', listener)
    }

    removeListener(listener: EventListener): void {
      this.removeEventListener('change', listener)
    }
  }

  const visualViewport = Object.defineProperties(
    Object.assign(new EventTarget(), { scale: 1, offsetLeft: 0, offsetTop: 0 }),
    {
      width: { get: () => innerWidth, configurable: true },
      height: { get: () => innerHeight, configurable: true },
      pageLeft: { get: () => scrollX, configurable: true },
      pageTop: { get: () => scrollY, configurable: true },
    },
  )

  addEventListener('resize', () => {
    for (const reference of lists) {
      const list = reference.deref()
      if (!list) lists.delete(reference)
      if (!list || list.matches === list.reported) continue
      const { matches, media } = list
      list.dispatchEvent(new MediaQueryListEvent('change', { matches, media }))
    }
    page.fire(visualViewport, 'resize')
  })
  function matchMedia(...args: [media: string]): MediaQueryList {
    if (!(0 in args)) throw new TypeError('matchMedia needs a media query.')
    return new MediaQueryList(String(args[0]))
  }
  page.supply(globalThis, { MediaQueryList, MediaQueryListEvent, visualViewport, matchMedia })
}
