import { orElse } from '../../kernel/read-safely'
import { isPlaceholder } from '../../libraries/jsdom-objects'
import { matchesMedia, type Screen } from './evaluate-media'
import { eventClass, withHandlers } from './event-classes'
import type { Page } from './page'
import { refusal } from './refusal'

export interface MediaQueries {
  /** The keyword that a test has chosen for a media feature. */
  chosen: Map<string, string>
  /** Fires `change` on each list whose answer has turned. */
  announce(): void
}

function currentScreen(chosen: Map<string, string>): Screen {
  const device = Reflect.get(globalThis, 'happyDOM')?.settings?.device ?? {}
  return {
    width: innerWidth,
    height: innerHeight,
    pixelRatio: devicePixelRatio,
    type: device.mediaType ?? 'screen',
    preferences: new Map([
      ['prefers-color-scheme', device.prefersColorScheme],
      ['prefers-reduced-motion', device.prefersReducedMotion],
      ['forced-colors', device.forcedColors],
      ...chosen,
    ]),
  }
}

/** Whether the page's `matchMedia` is the DOM's own, and not a stub from a setup file that ran before us. */
function domHasMatchMedia(): boolean {
  const makesRealLists = (): boolean => matchMedia('all').constructor.name === 'MediaQueryList'
  return isPlaceholder(globalThis.matchMedia) && orElse(makesRealLists, false)
}

/**
 * Also takes the place of a DOM's own `matchMedia`, which knows nothing of `setMedia`. That of happy-dom fires `change` when
 * nothing has changed, misses real changes, and reads a comma as "and". That of jsdom does not follow the window's size.
 */
export function supplyMatchMedia(page: Page): MediaQueries {
  const chosen = new Map<string, string>()
  // A library may make a list once and keep it, so a list lives as long as someone holds it or listens to it.
  const lists = new Set<WeakRef<MediaQueryList>>()
  const listened = new Map<MediaQueryList, Set<unknown>>()
  const MediaQueryListEvent =
    globalThis.MediaQueryListEvent ?? eventClass('MediaQueryListEvent', Event, { matches: false, media: '' })

  class MediaQueryList extends withHandlers('change') {
    reported: boolean

    constructor(readonly media: string) {
      super()
      this.reported = this.matches
      super.addEventListener('change', () => (this.reported = this.matches))
      lists.add(new WeakRef(this))
    }

    get matches(): boolean {
      return matchesMedia(this.media, currentScreen(chosen))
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

  function announce(): void {
    for (const reference of lists) {
      const list = reference.deref()
      if (!list) lists.delete(reference)
      if (!list || list.matches === list.reported) continue
      const { matches, media } = list
      list.dispatchEvent(new MediaQueryListEvent('change', { matches, media }))
    }
  }

  addEventListener('resize', () => {
    announce()
    page.fire(visualViewport, 'resize')
  })
  function matchMedia(...args: [media: string]): MediaQueryList {
    if (!(0 in args)) throw new TypeError(refusal('matchMedia', 'matchMedia needs a media query.'))
    return new MediaQueryList(String(args[0]))
  }
  if (domHasMatchMedia()) page.mend(globalThis, { MediaQueryList, matchMedia })
  page.supply(globalThis, { MediaQueryList, MediaQueryListEvent, visualViewport, matchMedia })
  return { chosen, announce }
}
