import { orElse } from '../kernel/read-safely'
import type { Undo } from '../kernel/undo'
import { receiverOf } from './built-in-patches'

type Page = typeof globalThis
type Interceptor = Record<string, ((call: { request: Request; window: Page }) => unknown) | undefined>

/**
 * Lets `decide` answer any request of happy-dom's, from any window, through the setting `fetch.interceptor`. The user's own
 * interceptor answers first, also one that is set later.
 */
export function beforeHappyDomRequest(
  decide: (request: Request, page: Page, isAsync: boolean) => 'empty' | 'failed' | undefined,
): Undo {
  const settings = Reflect.get(globalThis, 'happyDOM')?.settings?.fetch
  if (!settings) return () => {}
  let users: Interceptor | null = settings.interceptor
  const extend = (own: Interceptor | null): Interceptor => ({
    ...own,
    beforeAsyncRequest(call) {
      const { request, window: page } = call
      const answer = (): Response | undefined => {
        const verdict = decide(request, page, true)
        return verdict && (verdict === 'empty' ? new page.Response('') : page.Response.error())
      }
      const given = own?.beforeAsyncRequest?.(call)
      return given ? Promise.resolve(given).then((response) => response ?? answer()) : answer()
    },
    beforeSyncRequest(call) {
      const { request, window: page } = call
      const given = own?.beforeSyncRequest?.(call)
      if (given || !decide(request, page, false)) return given
      throw new page.DOMException(`Failed to load ${request.url}`, 'NetworkError')
    },
  })
  const set = (value: Interceptor | null): void => void (users = value)
  Object.defineProperty(settings, 'interceptor', { configurable: true, get: () => extend(users), set })
  return () => void Object.defineProperty(settings, 'interceptor', { value: users, writable: true })
}

export interface Cookie {
  key: string
  domain?: string
  path?: string
  expires?: Date | null
}

export interface CookieJar {
  getCookies(): Cookie[]
  addCookies(cookies: Cookie[]): void
}

const jars = new WeakMap<Document, CookieJar | undefined>()

/** A page cannot list the cookies of other paths. To read its own, happy-dom looks the page's frame up in a private map. */
export function cookieJarOf(document: Document): CookieJar | undefined {
  function find(): CookieJar | undefined {
    const frames = receiverOf<Map<unknown, any>>(Map.prototype, 'get', () => document.cookie)
    const frame = [...(frames?.values() ?? [])].find((one) => one.document === document)
    const jar = frame?.page.context.cookieContainer
    return Array.isArray(jar?.getCookies()) ? jar : undefined
  }
  if (!jars.has(document)) jars.set(document, 'happyDOM' in globalThis ? orElse(find, undefined) : undefined)
  return jars.get(document)
}
