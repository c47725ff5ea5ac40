import type { RouteMap } from 'vue-router'

type Asymmetric = { asymmetricMatch(other: unknown): boolean }
type OtherParts = Partial<Record<'path' | 'fullPath' | 'query' | 'hash' | 'meta', unknown>> & {
  /** Whether the navigation took the place of the history's current entry, as `router.replace` does. */
  replace?: boolean
}
type AnyParts = OtherParts & { name?: unknown; params?: unknown }

/** A route's params, as the router takes them or as it gives them. Each may be left out, or be a pattern. */
type ParamsOf<Route> = Route extends { paramsRaw: infer Raw; params: infer Parsed }
  ? [keyof Parsed] extends [never]
    ? Record<string, never>
    : { [Key in keyof Parsed]?: Parsed[Key] | Raw[Key & keyof Raw] | RegExp | Asymmetric }
  : never

type TypedParts<Routes> = OtherParts &
  (
    | { [Name in keyof Routes]: { name: Name; params?: ParamsOf<Routes[Name]> | Asymmetric } }[keyof Routes]
    | { name?: RegExp | Asymmetric; params?: ParamsOf<Routes[keyof Routes]> | Asymmetric }
  )

/**
 * A path, a RegExp for the full path, or some parts of a location. Only the parts given are compared.
 * In a project with typed routes, the name and the params must be those of a route.
 *
 * @example
 * '/items/3?tab=reviews'
 * { name: 'item', params: { id: 3 } }
 */
export type ExpectedLocation =
  | string
  | RegExp
  | Asymmetric
  | { fullPath: string; matched: readonly unknown[] }
  | (string extends keyof RouteMap ? AnyParts : TypedParts<RouteMap>)
