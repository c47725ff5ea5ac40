import type { NodeAccess } from '../../kernel/host'
import type { Services } from '../../kernel/kernel'
import { keepRealTimers } from '../../kernel/real-timers'
import type { StartTracking } from '../../kernel/tracker'
import type { Activity } from './activity'
import { supplyAnimations } from './animations'
import { supplyBlobs } from './blobs'
import { supplyCanvas } from './canvas'
import { supplyChannels } from './channels'
import { supplyClipboard } from './clipboard'
import { supplyCss } from './css'
import { supplyDataTransfer } from './data-transfer'
import { supplyDialog } from './dialog'
import { ElementSizes } from './element-sizes'
import { supplyEventSource } from './event-source'
import { supplyEvents } from './events'
import { supplyFetch } from './fetch'
import { FirstSizes } from './first-sizes'
import { supplyFonts } from './fonts'
import { supplyGeometry } from './geometry'
import { supplyIdleCallback } from './idle-callback'
import { supplyIndexedDB } from './indexed-db'
import { supplyInnerText } from './inner-text'
import { supplyMatchMedia } from './match-media'
import { supplyMedia } from './media'
import { supplyCrypto, supplyStreams } from './node-globals'
import { intersect, Observations, resize, supplyObservers } from './observers'
import { chosenApis, elementSizeIn, type BrowserApiName, type BrowserApisOptions } from './options'
import { Page } from './page'
import { supplyPerformance } from './performance'
import { supplyPopover } from './popover'
import { followPreferences, type SetMedia } from './preferences'
import { supplyScrolling } from './scrolling'
import { supplyStructuredClone } from './structured-clone'
import { keepViewport, setViewport, type Size } from './viewport'

export interface BrowserApis {
  sharedState: StartTracking[]
  prepare?(): Promise<void>
  stop?(): void
  setViewport(size: Size): void
  setMedia: SetMedia
  triggerResize(target: unknown, size?: Size): void
  triggerIntersection(target: unknown, entry?: Partial<IntersectionObserverEntry>): void
}

const installers: Record<BrowserApiName | 'viewport', (page: Page) => unknown> = {
  animations: supplyAnimations,
  blobs: supplyBlobs,
  canvas: supplyCanvas,
  channels: supplyChannels,
  clipboard: supplyClipboard,
  crypto: supplyCrypto,
  css: supplyCss,
  dataTransfer: supplyDataTransfer,
  dialog: supplyDialog,
  events: supplyEvents,
  eventSource: supplyEventSource,
  fetch: supplyFetch,
  fonts: supplyFonts,
  geometry: supplyGeometry,
  idleCallback: supplyIdleCallback,
  indexedDB: supplyIndexedDB,
  innerText: supplyInnerText,
  matchMedia: (page) => followPreferences(page, supplyMatchMedia(page)),
  media: supplyMedia,
  observers: supplyObservers,
  performance: supplyPerformance,
  popover: supplyPopover,
  scrolling: supplyScrolling,
  streams: supplyStreams,
  structuredClone: supplyStructuredClone,
  viewport: keepViewport,
}

const refuse = (name: string, nativeWay: string) => (): never => {
  throw new Error(`${name} cannot work in a real browser, which does its own layout.\n${nativeWay}`)
}

const inRealBrowser: BrowserApis = {
  sharedState: [],
  setViewport: refuse(
    'setViewport',
    "Use `await page.viewport(width, height)`, with `page` from 'vitest/browser'.",
  ),
  setMedia: refuse(
    'setMedia',
    "Use `await cdp().send('Emulation.setEmulatedMedia', { features })`, with `cdp` from 'vitest/browser'.",
  ),
  triggerResize: refuse('triggerResize', "Set the element's size with a style, and wait with `vi.waitFor`."),
  triggerIntersection: refuse(
    'triggerIntersection',
    'Call `element.scrollIntoView()`, and wait with `vi.waitFor`.',
  ),
}

function needsMatchMedia(): never {
  throw new Error(
    'setMedia needs the `matchMedia` of vitest-environment-vue, which is turned off.\nTurn it on in the option `browserApis`.',
  )
}

function install(page: Page, options: BrowserApisOptions, without?: BrowserApiName): void {
  const chosen = chosenApis(options).filter((name) => name !== without)
  // happy-dom's own observer never reports, and so would not tell of the size.
  const needsObserver =
    elementSizeIn(options) && chosen.includes('observers') && !page.installed.has('observers')
  if (needsObserver && 'happyDOM' in globalThis) page.mend(globalThis, { ResizeObserver: undefined })
  for (const name of chosen.length > 0 ? [...chosen, 'viewport' as const] : [])
    if (!page.installed.has(name)) page.installed.set(name, installers[name](page))
}

/** For code that a runner loads before the environment starts. `browserApis` later takes over what this supplied. */
export function supplyBeforeStart(node: NodeAccess, options: BrowserApisOptions): void {
  keepRealTimers({ node })
  install(Page.open(node), options)
}

/** Supplies what the DOM lacks, for as long as the window lasts. A framework's `fetch` must get paths as they are, so it is kept. */
export function browserApis(
  kernel: Services,
  options: BrowserApisOptions,
  { keepsFetch = false } = {},
): BrowserApis {
  if (!kernel.host.node) return inRealBrowser
  const page = Page.open(kernel.host.node, kernel)
  const { installed } = page
  install(page, options, keepsFetch ? 'fetch' : undefined)
  const observations = (installed.get('observers') as Observations | undefined) ?? new Observations()
  const sizes = new ElementSizes(page, elementSizeIn(options))
  const firstSizes = elementSizeIn(options) && new FirstSizes(page, observations, sizes)
  observations.onResizeObserved = firstSizes?.reportSoon
  const databases = installed.get('indexedDB') as Activity | undefined
  return {
    // A database that a module opens as it loads is the file's, and must be whole before a test remembers it.
    prepare: databases && (async () => void (await databases.untilQuiet())),
    sharedState: [...page.sharedState],
    stop: () => (firstSizes?.stop(), sizes.stop()),
    setViewport: (size) => setViewport(page, size),
    setMedia: (installed.get('matchMedia') as SetMedia | undefined) ?? needsMatchMedia,
    triggerResize: (target, size) => resize(observations, sizes, target, size),
    triggerIntersection: (target, entry) => intersect(observations, target, entry),
  }
}
