import { canDraw } from '../../libraries/jsdom-objects'
import type { Page } from './page'

const transparentPixel =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAAC0lEQVR4nGNgAAIAAAUAAXpeqz8AAAAASUVORK5CYII='
const pathMethods = 'arc arcTo bezierCurveTo closePath ellipse lineTo moveTo quadraticCurveTo rect roundRect'
const drawingMethods =
  'beginPath clearRect clip drawFocusIfNeeded drawImage fill fillRect fillText putImageData resetTransform rotate ' +
  'scale setTransform stroke strokeRect strokeText transform translate'

const initialState = {
  direction: 'ltr',
  fillStyle: '#000000',
  filter: 'none',
  font: '10px sans-serif',
  globalAlpha: 1,
  globalCompositeOperation: 'source-over',
  imageSmoothingEnabled: true,
  lineCap: 'butt',
  lineDashOffset: 0,
  lineJoin: 'miter',
  lineWidth: 1,
  miterLimit: 10,
  shadowBlur: 0,
  shadowColor: 'rgba(0, 0, 0, 0)',
  shadowOffsetX: 0,
  shadowOffsetY: 0,
  strokeStyle: '#000000',
  textAlign: 'start',
  textBaseline: 'alphabetic',
}

const methods = (names: string, result: () => unknown = () => {}): object =>
  Object.fromEntries(names.split(' ').map((name) => [name, () => result()]))

/** A 2D context that keeps its settings and draws nothing. */
export function supplyCanvas(page: Page): void {
  class Path2D {}
  Object.assign(Path2D.prototype, methods(`${pathMethods} addPath`))

  class ImageData {
    readonly data: Uint8ClampedArray
    readonly width: number
    readonly height: number

    constructor(data: Uint8ClampedArray | number, size: number) {
      this.data = typeof data === 'number' ? new Uint8ClampedArray(data * size * 4) : data
      this.width = typeof data === 'number' ? data : size
      this.height = this.data.length / 4 / this.width
    }
  }

  const blank = (width: number, height: number): ImageData =>
    new ImageData(Math.trunc(Math.abs(width)), Math.trunc(Math.abs(height)))
  const dash = Symbol('dash')
  const saved = Symbol('saved')

  class CanvasRenderingContext2D {
    declare font: string;
    [dash]: number[] = [];
    [saved]: object[] = []

    constructor(readonly canvas: HTMLCanvasElement) {
      this.reset()
    }

    reset(): void {
      Object.assign(this, initialState, { [dash]: [], [saved]: [] })
    }

    save(): void {
      const keys = [...Object.keys(initialState), dash]
      this[saved].push(Object.fromEntries(keys.map((key) => [key, Reflect.get(this, key)])))
    }

    restore(): void {
      Object.assign(this, this[saved].pop())
    }

    setLineDash(segments: number[]): void {
      this[dash] = segments.length % 2 ? [...segments, ...segments] : [...segments]
    }

    getLineDash(): number[] {
      return [...this[dash]]
    }

    /** An estimate, as code that wraps or cuts text needs widths that grow with it. */
    measureText(text: string): object {
      const size = Number(/([\d.]+)px/.exec(this.font)?.[1] ?? 10)
      const width = (String(text).length * size) / 2
      const [ascent, descent] = [size * 0.8, size * 0.2]
      return {
        width,
        actualBoundingBoxLeft: 0,
        actualBoundingBoxRight: width,
        actualBoundingBoxAscent: ascent,
        actualBoundingBoxDescent: descent,
        fontBoundingBoxAscent: ascent,
        fontBoundingBoxDescent: descent,
      }
    }

    createImageData(source: ImageData | number, height = 0): ImageData {
      return typeof source === 'number' ? blank(source, height) : blank(source.width, source.height)
    }

    getImageData(_x: number, _y: number, width: number, height: number): ImageData {
      return blank(width, height)
    }
  }
  Object.assign(
    CanvasRenderingContext2D.prototype,
    methods(`${pathMethods} ${drawingMethods}`),
    methods('isPointInPath isPointInStroke', () => false),
    methods('createLinearGradient createRadialGradient createConicGradient', () => methods('addColorStop')),
    methods('createPattern', () => methods('setTransform')),
    methods('getTransform', () => ({ a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 })),
  )

  const probe = page.document.createElement('canvas')
  if (page.isJsdom ? canDraw(probe) : probe.getContext?.('2d')) return
  const contexts = new WeakMap<HTMLCanvasElement, CanvasRenderingContext2D>()
  const members = {
    getContext(this: HTMLCanvasElement, kind: string): CanvasRenderingContext2D | null {
      if (kind !== '2d') return null
      return contexts.get(this) ?? contexts.set(this, new CanvasRenderingContext2D(this)).get(this)!
    },
    toDataURL: (): string => `data:image/png;base64,${transparentPixel}`,
    toBlob(callback: BlobCallback): void {
      const bytes = new Uint8Array(page.node.global.Buffer.from(transparentPixel, 'base64'))
      page.defer(page.queueTask(() => callback(new Blob([bytes], { type: 'image/png' }))))
    },
  }
  if (page.isJsdom) page.implement(HTMLCanvasElement.prototype, members)
  else page.mend(HTMLCanvasElement.prototype, members)
  page.supply(globalThis, { CanvasRenderingContext2D, ImageData, Path2D })
}
