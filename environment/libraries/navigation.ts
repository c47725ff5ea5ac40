import type { Happening } from '../kernel/log'

/** A location as it was at the time. A name that a router could not resolve has no path. */
export interface Place {
  fullPath?: string
  path?: string
  name?: unknown
  params: Record<string, unknown>
  query: Record<string, unknown>
  hash: string
  meta?: object
  /** Whether the navigation to here took the place of the history's current entry. Absent where that is not known. */
  replace?: boolean
  /** Only for a page load. */
  origin?: string
}

/** A router's navigation, or a page load. */
export interface Navigation extends Happening {
  kind: 'navigate' | 'load'
  /** One that was `dropped` came to nothing, and is not shown. */
  outcome: 'pending' | 'finished' | 'blocked' | 'failed' | 'duplicated' | 'superseded' | 'dropped'
  to: Place
  redirectedFrom?: Place
  /** The router's own first navigation, at install. */
  isInitial?: boolean
  error?: unknown
  /** What caused a page load, such as `location.assign`. */
  how?: string
}

export function placeOf(route: Partial<Place>): Place {
  const { fullPath, path, name, hash = '', meta } = route
  return { fullPath, path, name, hash, meta, params: { ...route.params }, query: { ...route.query } }
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** As Vue Router reads a query by default. */
export function parseQuery(search: string): Record<string, unknown> {
  const lists = new Map<string, unknown[]>()
  for (const pair of search.split('&').filter(Boolean)) {
    const [key = '', ...value] = pair.replaceAll('+', ' ').split('=')
    lists.set(decode(key), [
      ...(lists.get(decode(key)) ?? []),
      value.length > 0 ? decode(value.join('=')) : null,
    ])
  }
  return Object.fromEntries([...lists].map(([key, list]) => [key, list.length > 1 ? list : list[0]]))
}

/** Also for a scheme such as `tel:`, whose `origin` is "null". */
export const originOf = ({ protocol, host }: URL): string => `${protocol}//${host}`

/** The origin is part of the full path only where it is not the page's. */
export function placeOfUrl(url: URL, page: string): Place {
  const { href, pathname: path, search, hash } = url
  const origin = originOf(url)
  const fullPath = origin === originOf(new URL(page)) ? path + search + hash : href
  return { fullPath, origin, path, params: {}, query: parseQuery(search.slice(1)), hash: decode(hash) }
}

/** The `URL` of jsdom 20 has no `canParse`. */
export function parseUrl(url: string, base?: string): URL | undefined {
  try {
    return new URL(url, base)
  } catch {
    return undefined
  }
}
