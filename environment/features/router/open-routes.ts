import type { RouteLocationRaw, RouteRecordName, Router } from 'vue-router'
import { surround, type AnyFunction } from '../../kernel/intercept'
import type { Warnings } from '../warnings/warnings'

export const EmptyView = { name: 'EmptyView', render: () => null }

/**
 * Makes a router without routes accept every location, by adding its route just before it is needed.
 * One catch-all route would show up in `params`, and make every navigation an update of the same view.
 */
export class OpenRoutes {
  private readonly resolve: Router['resolve']
  private readonly addRoute: Router['addRoute']
  private readonly paths = new Map<RouteRecordName, { path: string; keys: Map<string, string> }>()

  constructor(
    private readonly router: Router,
    private readonly warnings: Warnings,
  ) {
    this.resolve = router.resolve
    this.addRoute = router.addRoute
  }

  admit(to: unknown): void {
    const { path, name, params } = (typeof to === 'string' ? { path: to } : (to ?? {})) as Record<string, any>
    if (typeof path === 'string') this.admitPath(to as RouteLocationRaw)
    else if (name != null && !(to instanceof Error)) this.admitName(name, params ?? {})
  }

  /** The router follows a guard's redirect on its own, so the guard's answer is admitted on its way out. */
  admitRedirectsOf<F extends AnyFunction>(guard: F): F {
    const admit = (answer: unknown): unknown => (this.admit(answer), answer)
    return surround(guard, (call, [to, from, next]) => {
      const answer = call(to, from, next && surround(next, (proceed, args) => proceed(...args.map(admit))))
      return typeof answer?.then === 'function' ? answer.then(admit) : admit(answer)
    })
  }

  private admitPath(to: RouteLocationRaw): void {
    // Asking costs a warning, which is slow to make, and every test starts here.
    const isFirst = to === '/' && this.router.getRoutes().length === 0
    const { matched, path } = isFirst ? { matched: [], path: to } : this.warnings.mute(() => this.resolve(to))
    if (matched.length === 0) this.addRoute({ path: literal(path), component: EmptyView })
  }

  private admitName(name: NonNullable<RouteRecordName>, params: Record<string, unknown>): void {
    const known = this.paths.get(name)
    const current = this.router.hasRoute(name) && this.router.getRoutes().find((route) => route.name === name)
    if (current && current.path !== known?.path) return
    const keys = new Map(current ? known!.keys : [])
    for (const [key, value] of Object.entries(params)) {
      if (Array.isArray(value)) keys.set(key, '*')
      else if (!keys.has(key)) keys.set(key, '?')
    }
    const label = encodeURIComponent(typeof name === 'symbol' ? (name.description ?? 'route') : name)
    const path = `/${label}${[...keys].map(([key, modifier]) => `/:${key}${modifier}`).join('')}`
    if (current && current.path === path) return
    this.paths.set(name, { path, keys })
    this.addRoute({ name, path, component: EmptyView })
  }
}

function literal(path: string): string {
  return path.replace(/[:\\]/g, '\\$&')
}
