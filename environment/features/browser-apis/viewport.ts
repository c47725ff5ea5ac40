import { surround } from '../../kernel/intercept'
import { validate, type Rule } from '../../kernel/validate'
import { trackEntries } from '../../kernel/tracker'
import { resizeScreen } from '../../libraries/jsdom-objects'
import type { Page } from './page'

export interface Size {
  width?: number
  height?: number
}

const aSize: Rule = ['a number of pixels', (value) => typeof value === 'number' && value >= 0]
export const sizeRules = { width: aSize, height: aSize }
const currentSize = (): string => `${innerWidth} ${innerHeight}`

function assignSize({ width, height }: Size): void {
  if (width !== undefined) Reflect.set(globalThis, 'innerWidth', width)
  if (height !== undefined) Reflect.set(globalThis, 'innerHeight', height)
}

function resizeWindow(page: Page, width: number, height: number): void {
  assignSize({ width, height })
  // jsdom's screen is the whole process's, so it changes only where it will be put back.
  if (page.installed.has('viewport')) resizeScreen(page.node, { width, height })
  // happy-dom's style sheets read a size of its own, and it fires the event if that changes.
  let hasFired = false
  const happyDom = Reflect.get(globalThis, 'happyDOM')
  if (happyDom?.setViewport) {
    const note = (): boolean => (hasFired = true)
    addEventListener('resize', note)
    happyDom.setViewport({ width, height })
    removeEventListener('resize', note)
  }
  if (!hasFired) page.fire(globalThis, 'resize')
}

export function setViewport(page: Page, size: Size): void {
  validate('setViewport', size, sizeRules)
  resizeWindow(page, size.width ?? innerWidth, size.height ?? innerHeight)
}

/** Puts back the window's size. What lives on hears of it, also where the test put it back without an event. */
export function keepViewport(page: Page): void {
  // Once `innerWidth` has been assigned, it no longer follows happy-dom's own way to resize.
  const happyDom = Reflect.get(globalThis, 'happyDOM')
  if (happyDom?.setViewport)
    page.mend(happyDom, {
      setViewport: surround(happyDom.setViewport, (call, [size]) => (assignSize(size), call(size))),
    })
  let announced = currentSize()
  addEventListener('resize', () => (announced = currentSize()))
  page.sharedState.push(() =>
    trackEntries(
      () => new Map([['size', { width: innerWidth, height: innerHeight, announced }]]),
      (_, size) => resizeWindow(page, size!.width, size!.height),
      (a, b) => a.width === b.width && a.height === b.height && a.announced === b.announced,
    ),
  )
}
