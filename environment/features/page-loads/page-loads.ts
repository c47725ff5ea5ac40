import { intercept, type Around } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { combine, type Undo } from '../../kernel/undo'
import { catchPageLoads } from '../../libraries/jsdom'
import { isPlaceholder } from '../../libraries/jsdom-objects'
import { parseUrl, placeOfUrl, type Navigation } from '../../libraries/navigation'
import { makeLocationSpyable } from './spyable-location'
import { Stubs } from './stubs'

type Take = (how: string, target: string | Element, submitter?: Element) => boolean

/** Records each attempt to leave the page. The page stays where it is, except in a DOM that moves it by itself. */
export function pageLoads(kernel: Services, isEnabled: boolean, onNewWindow: (page: unknown) => void) {
  const page = document

  function record(how: string, url: URL): Navigation {
    const to = placeOfUrl(url, page.URL)
    return kernel.scope.log.add<Navigation>(page, {
      kind: 'load',
      outcome: 'finished',
      how,
      to,
      site: kernel.site(),
    })
  }

  function loadOf(how: string, target: string | Element, submitter?: Element): Navigation | undefined {
    const url = typeof target === 'string' ? parse(target) : urlOf(target, submitter)
    if (!url || url.protocol === 'javascript:') return undefined
    const staysInPage = url.href.includes('#') && url.href.split('#')[0] === page.URL.split('#')[0]
    return staysInPage && (how === 'location' || how === 'link') ? undefined : record(how, url)
  }

  // A download leaves no page, and jsdom has nothing to say about it either.
  const take: Take = (how, target, submitter) =>
    (how === 'link' && (target as Element).hasAttribute('download')) ||
    loadOf(how, target, submitter) !== undefined

  /** Where the DOM tells us nothing, events do. */
  function listen(isWanted: (element: Element) => boolean): Undo {
    const listener = (event: Event): void => {
      const isWay = (node: any): boolean =>
        node.matches?.(event.type === 'click' ? ':is(a, area)[href]:not([download])' : 'form')
      const way = event.composedPath().find(isWay) as Element | undefined
      // A `submit` event that a script dispatched submits nothing.
      const isReal = event.type === 'click' ? event instanceof MouseEvent : 'submitter' in event
      const load =
        way &&
        isReal &&
        isWanted(way) &&
        loadOf(event.type === 'click' ? 'link' : 'form', way, (event as SubmitEvent).submitter ?? undefined)
      if (load)
        Object.defineProperty(load, 'outcome', {
          get: () => (event.defaultPrevented ? 'dropped' : 'finished'),
        })
    }
    for (const type of ['click', 'submit']) window.addEventListener(type, listener, true)
    return () => ['click', 'submit'].forEach((type) => window.removeEventListener(type, listener, true))
  }

  function inBrowser(navigation: EventTarget): Undo {
    const onNavigate = (event: any): void => {
      if (event.destination.sameDocument || event.downloadRequest !== null || !event.cancelable) return
      record(
        event.navigationType === 'reload' ? 'location.reload' : 'location',
        new URL(event.destination.url),
      )
      event.preventDefault()
    }
    navigation.addEventListener('navigate', onNavigate)
    const opensWindow = (way: Element): boolean => !/^(?:_self)?$/.test(way.getAttribute('target') ?? '')
    return combine(() => navigation.removeEventListener('navigate', onNavigate), listen(opensWindow))
  }

  /** happy-dom changes its URL on a load, and suites count on that. */
  function inOtherDom(): Undo | undefined {
    const { location } = page
    // A DOM that locks `location`, as browsers do, can be heard only through its private parts.
    if (Object.getOwnPropertyDescriptor(location, 'reload')?.configurable === false) return undefined
    const { get, set } = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(location), 'href') ?? {}
    const setHref = (url: string): void => (take('location', String(url)), set!.call(location, url))
    if (set) Object.defineProperty(location, 'href', { get, set: setHref, configurable: true })
    return combine(
      () => Reflect.deleteProperty(location, 'href'),
      intercept(location, 'reload', (call) => (take('location.reload', page.URL), call())),
      listen(() => true),
    )
  }

  const stubs = new Stubs()
  const inJsdom = isEnabled ? catchPageLoads(take) : undefined
  const spyable = inJsdom && makeLocationSpyable((member) => stubs.noteCall(`location.${member}`))
  const navigation = kernel.host.node ? undefined : Reflect.get(globalThis, 'navigation')
  // A setup file that ran before us may have put a stub there, which must still be called.
  const skipsOpen = inJsdom
    ? isPlaceholder(globalThis.open)
    : navigation && /\[native code]/.test(`${globalThis.open}`)
  const open: Around = (call, args) => {
    stubs.noteCall('window.open')
    take('window.open', String(args[0] || 'about:blank'))
    const opened = skipsOpen ? null : call(...args)
    if (kernel.host.node) onNewWindow(opened)
    return opened
  }
  const stopRecording = isEnabled && (inJsdom ?? (navigation ? inBrowser(navigation) : inOtherDom()))
  const undos = stopRecording ? [stopRecording, intercept(globalThis, 'open', open)] : []
  stubs.rememberOriginals()

  return {
    begin: (): void => spyable?.mend(),
    stop: combine(...undos, () => spyable?.undo()),

    loads: (): Navigation[] =>
      kernel.scope.log.read<Navigation>(page).filter(({ outcome }) => outcome !== 'dropped'),

    /** Why page loads may have gone unseen. */
    doubt(): string | undefined {
      if (!isEnabled)
        return 'page loads are not recorded with `browserApis: false`.\nTurn it on for this file.'
      if (!stopRecording)
        return (
          `vitest-environment-vue cannot see page loads in this DOM (${navigator.userAgent}).\n` +
          "Use a version of jsdom or happy-dom that its README lists, or `environment: 'vue'`."
        )
      const stub = stubs.find()
      return (
        stub &&
        `this test has a stub of its own for \`${stub}\`, so page loads went unseen.\nRemove it, or assert on the stub.`
      )
    },
  }
}

const parse = (url: string): URL | undefined => parseUrl(url, document.baseURI)

/** Where a link or a form leads. */
function urlOf(element: Element, submitter?: Element): URL | undefined {
  if (element.localName !== 'form')
    return element.hasAttribute('href') ? parse(element.getAttribute('href')!) : undefined
  const read = (name: string): string =>
    submitter?.getAttribute(`form${name}`) ?? element.getAttribute(name) ?? ''
  const method = read('method').toLowerCase()
  const url = method === 'dialog' ? undefined : parse(read('action') || document.URL)
  const fields = (): string[][] =>
    [...new FormData(element as HTMLFormElement, submitter as HTMLElement)].map(([name, value]) => [
      name,
      typeof value === 'string' ? value : value.name,
    ])
  if (url && method !== 'post') url.search = String(new URLSearchParams(fields()))
  return url
}
