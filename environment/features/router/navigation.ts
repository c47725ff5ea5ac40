import type { CallSite } from '../../kernel/call-site'

/** A location as it was at the time. A name that a router could not resolve has no path. */
export interface Place {
  fullPath?: string
  path?: string
  name?: unknown
  params: Record<string, unknown>
  query: Record<string, unknown>
  hash: string
  meta?: object
}

export interface Navigation {
  outcome: 'finished' | 'blocked' | 'failed' | 'duplicated' | 'superseded'
  to: Place
  redirectedFrom?: Place
  /** The router's own first navigation, at install. */
  isInitial?: boolean
  error?: unknown
  site?: CallSite
}

export function placeOf(route: Partial<Place>): Place {
  const { fullPath, path, name, hash = '', meta } = route
  return { fullPath, path, name, hash, meta, params: { ...route.params }, query: { ...route.query } }
}

/** Vue Router's `NavigationFailureType`. */
export function outcomeOf(failure: { type: number } | undefined | void): Navigation['outcome'] {
  if (!failure) return 'finished'
  return failure.type & 4 ? 'blocked' : failure.type & 16 ? 'duplicated' : 'superseded'
}
