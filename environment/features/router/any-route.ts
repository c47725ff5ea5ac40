import type {
  RouteLocationNormalized,
  RouteLocationNormalizedLoaded,
  RouteLocationRaw,
  RouteRecordName,
  Router,
} from 'vue-router'
import { surround, type AnyFunction } from '../../kernel/intercept'
import { createBareRecord } from '../../libraries/vue-router'
import type { Needs } from './needs'

export const EmptyView = { name: 'EmptyView', render: () => null }

/**
 * Makes a router without routes accept every location, by adding a route for it just before a navigation goes there.
 * One catch-all route would show up in `params`, and make every navigation an update of the same view.
 */
export class AnyRoute {
  /** For each name, the path that we made up, and the modifier of each param in it. */
  private readonly madeUp = new Map<RouteRecordName, { path: string; keys: Map<string, string> }>()
  /** The routes that were left, by their history entry's state and by path. "/user/3" alone could be a path or a name. */
  private readonly visited = new Map<unknown, RouteLocationNormalized>()

  constructor(
    private readonly real: Router,
    private readonly mute: Needs['mute'],
  ) {}

  /** For links. It adds no route, because each new route makes every link resolve again. */
  readonly resolve = (to: any, base?: RouteLocationNormalizedLoaded): RouteLocationNormalized => {
    const { name, params = {}, path } = Object(to)
    const isNew = path === undefined && name != null && !this.real.hasRoute(name)
    const values = Object.entries(isNew ? params : {}).filter(([, value]) => value != null && value !== '')
    const segments = [
      labelOf(name),
      ...values.flatMap(([, value]) => value).map((value) => encodeURIComponent(String(value))),
    ]
    if (!isNew && path === undefined && name != null) this.admit(to)
    const location = isNew ? { path: `/${segments.join('/')}`, query: to.query, hash: to.hash } : to
    const route = this.mute(() => this.real.resolve(location, base)) as RouteLocationNormalized
    const isByPath = typeof to === 'string' || path !== undefined
    const tookName = isByPath && this.isMadeUp(route.name) && route.path !== this.real.currentRoute.value.path
    if (!isNew && !tookName && route.matched.length > 0) return route
    const strings = values.map(([key, value]) => [
      key,
      Array.isArray(value) ? value.map(String) : String(value),
    ])
    const matched = [{ ...createBareRecord(), path: route.path }]
    return { ...route, name: isNew ? name : undefined, params: Object.fromEntries(strings), matched }
  }

  /** Adds the route that a navigation to this location needs. */
  admit(to: unknown): void {
    const current = this.real.currentRoute.value
    const { path, name, params } = (typeof to === 'string' ? { path: to } : (to ?? {})) as Record<string, any>
    if (to instanceof Error || (typeof to !== 'string' && typeof to !== 'object')) return
    if (typeof path === 'string') this.admitPath(to as RouteLocationRaw, current)
    else if (name != null) this.admitName(name, params ?? {})
    else if (current.name != null && !this.real.hasRoute(current.name))
      this.admitName(current.name, current.params)
  }

  leave(from: RouteLocationNormalized): void {
    this.visited.set(from.fullPath, from).set(this.real.options.history.state, from)
  }

  /** Before the router resolves an entry of the history. */
  revisit(fullPath: string): void {
    const byEntry = this.visited.get(this.real.options.history.state)
    this.admitPath(fullPath, byEntry?.fullPath === fullPath ? byEntry : this.visited.get(fullPath))
  }

  /** The router follows a guard's redirect on its own, so the guard's answer is admitted on its way out. */
  admitRedirectsOf<F extends AnyFunction>(guard: F): F {
    const admit = (answer: unknown): unknown => (this.admit(answer), answer)
    return surround(guard, (call, [to, from, next]) => {
      const answer = call(to, from, next && surround(next, (proceed, args) => proceed(...args.map(admit))))
      return typeof answer?.then === 'function' ? answer.then(admit) : admit(answer)
    })
  }

  /** A push of "/login" must not get the name of a route made up for `{ name: 'login' }`, unless `known` was reached so. */
  private admitPath(to: RouteLocationRaw, known?: RouteLocationNormalized): void {
    const { real } = this
    // Every test starts here, and resolving an unknown path makes a warning, which is slow.
    if (to === '/' && real.getRoutes().length === 0)
      return void real.addRoute({ path: '/', component: EmptyView })
    const resolve = (): RouteLocationNormalized =>
      this.mute(() => real.resolve(to)) as RouteLocationNormalized
    let route = resolve()
    const meant = known?.path === route.path && this.madeUp.has(known.name!) ? known : undefined
    const isAsMeant = (): boolean =>
      JSON.stringify([route.name, given(route)]) === JSON.stringify([meant?.name, meant && given(meant)])
    for (; this.isMadeUp(route.name) && !isAsMeant(); route = resolve()) real.removeRoute(route.name!)
    if (meant && !isAsMeant()) this.admitName(meant.name!, given(meant), true)
    else if (route.matched.length === 0)
      real.addRoute({
        path: route.path.replace(/[:\\]/g, '\\$&'),
        component: EmptyView,
        strict: true,
        sensitive: true,
      })
  }

  private isMadeUp(name: RouteRecordName | null): boolean {
    const path = this.madeUp.get(name!)?.path
    return (
      path !== undefined && this.real.getRoutes().some((route) => route.name === name && route.path === path)
    )
  }

  private admitName(
    name: NonNullable<RouteRecordName>,
    params: Record<string, unknown>,
    exactly = false,
  ): void {
    const isMadeUp = this.isMadeUp(name)
    if (!isMadeUp && this.real.hasRoute(name)) return
    // Earlier params stay in the path. Otherwise two links with one name would keep replacing each other's route.
    const keys = new Map(isMadeUp && !exactly ? this.madeUp.get(name)!.keys : [])
    for (const [key, value] of Object.entries(params)) {
      if (Array.isArray(value)) keys.set(key, '*')
      else if (!keys.has(key)) keys.set(key, '?')
    }
    const path = `/${labelOf(name)}${[...keys].map(([key, modifier]) => `/:${key}${modifier}`).join('')}`
    if (isMadeUp && this.madeUp.get(name)!.path === path) return
    this.madeUp.set(name, { path, keys })
    this.real.addRoute({ name, path, component: EmptyView })
  }
}

const labelOf = (name: NonNullable<RouteRecordName>): string =>
  encodeURIComponent(typeof name === 'symbol' ? (name.description ?? 'route') : name)

function given({ params }: RouteLocationNormalized): Record<string, unknown> {
  return Object.fromEntries(Object.entries(params).filter(([, value]) => value?.length))
}
