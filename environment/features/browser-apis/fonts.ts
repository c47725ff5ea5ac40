import { trackEntries } from '../../kernel/tracker'
import { withHandlers } from './event-classes'
import type { Page } from './page'

/** No font is fetched: each one loads at once. */
export function supplyFonts(page: Page): void {
  const faces = new Set<FontFace>()

  class FontFace {
    status = 'unloaded'
    style = 'normal'
    weight = 'normal'

    constructor(
      public family: string,
      _source: unknown,
      descriptors?: FontFaceDescriptors,
    ) {
      Object.assign(this, descriptors)
    }

    get loaded(): Promise<this> {
      return this.load()
    }

    async load(): Promise<this> {
      this.status = 'loaded'
      return this
    }
  }

  class FontFaceSet extends withHandlers('loading', 'loadingdone', 'loadingerror') {
    status = 'loaded'
    ready = Promise.resolve(this)
    add = (face: FontFace): this => (faces.add(face), this)
    check = (font: string): boolean => named(font).every((face) => face.status === 'loaded')
    load = (font: string): Promise<FontFace[]> => Promise.all(named(font).map((face) => face.load()))

    get size(): number {
      return faces.size
    }
  }

  const named = (font: string): FontFace[] => [...faces].filter((face) => font.includes(face.family))
  const fonts = new FontFaceSet()
  for (const name of [
    'has',
    'delete',
    'clear',
    'forEach',
    'keys',
    'values',
    'entries',
    Symbol.iterator,
  ] as const)
    Reflect.set(fonts, name, faces[name].bind(faces))
  page.supply(globalThis, { FontFace })
  page.supply(page.documents, { fonts })
  page.sharedState.push(() =>
    trackEntries(
      () => new Map(faces.entries()),
      (face, kept) => (kept ? faces.add(face) : faces.delete(face)),
    ),
  )
}
