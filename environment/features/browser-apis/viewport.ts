import { watchEntries, type Watch } from '../../kernel/watch'
import { combine, type Undo } from '../../kernel/undo'
import { validate, type Rule } from '../../kernel/validate'
import { matchesMedia } from './matches-media'
import { supply } from './supply'

const sizes = ['innerWidth', 'innerHeight']
const offsets = ['scrollX', 'scrollY', 'pageXOffset', 'pageYOffset']
const aSize: Rule = ['a number of pixels', (value) => typeof value === 'number' && value >= 0]

export function setViewport(size: { width?: number; height?: number }): void {
  validate('setViewport', size, { width: aSize, height: aSize })
  Object.assign(window, { innerWidth: size.width ?? innerWidth, innerHeight: size.height ?? innerHeight })
  window.dispatchEvent(new Event('resize'))
}

/** Puts back the window's size and scroll position. What lives on hears of it, as it heard of the change. */
export function watchViewport(): Watch {
  const read = (): Map<string, unknown> =>
    new Map([...sizes, ...offsets].map((name) => [name, Reflect.get(window, name)]))
  return watchEntries(read, (name, value) => {
    Reflect.set(window, name, value)
    if (sizes.includes(name)) window.dispatchEvent(new Event('resize'))
  })
}

export function supplyViewport(): Undo {
  // A library may make a list once and keep it, so a list lives as long as someone holds it or listens to it.
  const lists = new Set<WeakRef<MediaQueryList>>()
  const listened = new Map<MediaQueryList, Set<unknown>>()

  class MediaQueryList extends EventTarget {
    onchange: ((event: Event) => void) | null = null
    reported: boolean

    constructor(readonly media: string) {
      super()
      this.reported = this.matches
      lists.add(new WeakRef(this))
      super.addEventListener('change', (event) => this.onchange?.(event))
    }

    get matches(): boolean {
      return matchesMedia(this.media, {
        width: innerWidth,
        height: innerHeight,
        pixelRatio: devicePixelRatio,
      })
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
      width: { get: () => innerWidth },
      height: { get: () => innerHeight },
      pageLeft: { get: () => scrollX },
      pageTop: { get: () => scrollY },
    },
  )

  function onResize(): void {
    for (const reference of lists) {
      const list = reference.deref()
      if (!list) lists.delete(reference)
      if (!list || list.matches === list.reported) continue
      const { matches, media } = list
      list.reported = matches
      list.dispatchEvent(Object.assign(new Event('change'), { matches, media }))
    }
    visualViewport.dispatchEvent(new Event('resize'))
  }

  window.addEventListener('resize', onResize)
  return combine(
    () => window.removeEventListener('resize', onResize),
    supply(globalThis, {
      MediaQueryList,
      visualViewport,
      matchMedia: (media: string) => new MediaQueryList(String(media)),
    }),
  )
}
