// An iframe has a window of its own, with its own `fetch`, XHR and sockets. Under happy-dom, so has a new window.
import type { Host } from '../../kernel/host'
import { combine, type Undo } from '../../kernel/undo'
import { beforeHappyDomRequest } from '../../libraries/happy-dom'
import { implementationOf } from '../../libraries/jsdom-objects'
import { FetchFollower } from './follow-fetch'
import { followXhr } from './follow-xhr'
import { refuseConnections } from './refuse-connections'
import type { RequestLog } from './request-log'

type Page = typeof globalThis

/** Calls `listener` with an iframe's window before any code can use that window. */
function beforeFrameIsUsed(listener: (page: Page) => void): Undo {
  const frame = document.implementation.createHTMLDocument().createElement('iframe')
  // jsdom also gives the window as `frames[0]`, for which it asks its own object behind the element.
  const inner = implementationOf(frame) ?? frame
  const undos = ['contentWindow', 'contentDocument'].map((name) => {
    let owner: object | null = inner
    while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner)
    const descriptor = owner && Object.getOwnPropertyDescriptor(owner, name)
    if (!descriptor?.get) return combine()
    function get(this: unknown): unknown {
      const value = descriptor!.get!.call(this)
      try {
        const page = name === 'contentWindow' ? value : value?.defaultView
        if (page?.document) listener(page)
      } catch {
        // The frame shows another origin, so the page's code cannot use its window either.
      }
      return value
    }
    Object.defineProperty(owner, name, { ...descriptor, get })
    return () => void Object.defineProperty(owner, name, descriptor)
  })
  return combine(...undos)
}

/** happy-dom really loads the page of an iframe or a new window. A refused one stays empty, as every one does under jsdom. */
function guardHappyDom(log: RequestLog, isInUse: (page: Page) => boolean): Undo {
  return beforeHappyDomRequest((request, page, isAsync) => {
    if (page.document === document) return undefined
    const attempt = log.describe(request.method, request.url)
    const [url, own] = [request.url, page.location.href].map((href) => href.replace(/#.*/, ''))
    // The window that a form opens is still blank while the form is sent.
    const isPageLoad = url === own || (own === 'about:blank' && !isInUse(page))
    attempt.isExcused = () => isPageLoad
    if (!log.refuse(attempt, isAsync ? page : undefined)) return undefined
    log.add(attempt)
    return isPageLoad ? 'empty' : 'failed'
  })
}

/** Has the option `network` hold for the windows of iframes and popups too. */
export function guardFrames(log: RequestLog, host: Host): { guard(page: Page): void; stop: Undo } {
  const isHappyDom = 'happyDOM' in globalThis
  // A browser keeps an iframe's window object when the iframe loads another document.
  const guarded = new WeakSet<object>([document])
  function guard(page: Page): void {
    if (guarded.has(page.document)) return
    guarded.add(page.document)
    refuseConnections(log, page)
    if (!isHappyDom) followXhr(log, page)
    if (!host.node) new FetchFollower(log, undefined, page).followReal()
  }
  return {
    guard,
    stop: combine(
      beforeFrameIsUsed(guard),
      isHappyDom ? guardHappyDom(log, (page) => guarded.has(page.document)) : combine(),
    ),
  }
}
