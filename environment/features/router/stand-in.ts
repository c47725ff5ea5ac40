import type { RouteLocationNormalizedLoaded, RouteRecordNormalized, Router } from 'vue-router'
import type { AnyFunction } from '../../kernel/intercept'
import { effectScopeOf, fileOf, type Instance } from '../../libraries/vue'
import { createBareRecord, guardSetsOf } from '../../libraries/vue-router'
import type { Modules } from '../../libraries/libraries'
import { combine, type Undo } from '../../kernel/undo'
import { originalView } from './copy-route'
import { guardOf, isLazyView } from './views'

type Route = RouteLocationNormalizedLoaded

/** A component that is mounted directly, in the place that a `RouterView` would have given it. */
export class StandIn {
  /** What `onBeforeRouteLeave` and `onBeforeRouteUpdate` register with. */
  readonly record = createBareRecord()
  private instance?: Instance
  private isInRoutes?: boolean
  private afterSetup?: Undo

  constructor(
    private readonly router: Router,
    private readonly vue: Modules['vue'],
  ) {}

  /** The depth of the first `RouterView` inside the component. */
  get viewDepth(): number {
    return (this.placeIn(this.router.currentRoute.value)?.depth ?? -1) + 1
  }

  /** Before the component's props are read. */
  adopt(instance: Instance): void {
    this.instance = instance
    this.isInRoutes = this.router.getRoutes().some((record) => this.slotIn(record) !== undefined)
    if (!this.isInRoutes) return
    const { vnode } = instance
    const explicit = vnode.props
    vnode.props = { ...this.routeProps(), ...explicit }
    this.afterSetup = () => {
      // Vue resets a prop that its parent passed last time and no longer does.
      vnode.props = explicit
      effectScopeOf(instance).run(() =>
        this.vue.watch(() => this.routeProps(), this.applyProps, { flush: 'sync' }),
      )
    }
  }

  adopted(): void {
    this.afterSetup?.()
  }

  /** Puts the component's guards on its route's record, where the real router runs them in their usual order. */
  lendGuards(from: Route, adapt: (guard: AnyFunction) => AnyFunction): Undo {
    const { instance } = this
    const record = this.isInRoutes ? this.placeIn(from)?.record : from.matched.at(-1)
    if (!instance || !record || !effectScopeOf(instance).active) return () => {}
    const kinds = [
      ['leaveGuards', 'beforeRouteLeave'],
      ['updateGuards', 'beforeRouteUpdate'],
    ] as const
    return combine(
      ...kinds.flatMap(([set, option]) => {
        const own = guardOf(instance.type, option)?.bind(instance.proxy)
        return [...(own ? [own] : []), ...guardSetsOf(this.record)[set]].map(adapt).map((guard) => {
          guardSetsOf(record)[set].add(guard)
          return () => void guardSetsOf(record)[set].delete(guard)
        })
      }),
    )
  }

  private readonly applyProps = (now?: Record<string, unknown>, before?: Record<string, unknown>): void => {
    const { props, vnode } = this.instance!
    // Once the route is left, a real view would be gone; this one keeps its last props.
    if (!now) return
    const explicit = Object.keys(vnode.props ?? {}).map(this.vue.camelize)
    for (const key of Object.keys({ ...before, ...now })) {
      const name = this.vue.camelize(key)
      if (name in props && !explicit.includes(name)) props[name] = now[key]
    }
  }

  private routeProps(): Record<string, unknown> | undefined {
    const route = this.router.currentRoute.value
    const place = this.placeIn(route)
    if (!place) return undefined
    const option = place.record.props[place.slot]
    return option === true ? route.params : typeof option === 'function' ? option(route) : option || {}
  }

  private placeIn(route: Route): { record: RouteRecordNormalized; slot: string; depth: number } | undefined {
    if (!this.isInRoutes) return undefined
    for (const [depth, record] of route.matched.entries()) {
      const slot = this.slotIn(record.aliasOf ?? record)
      if (slot !== undefined) return { record, slot, depth }
    }
    return undefined
  }

  private slotIn(record: RouteRecordNormalized): string | undefined {
    return Object.entries(record.components ?? {}).find(
      ([, view]) => view && isViewOf(originalView(view), this.instance!.type),
    )?.[0]
  }
}

/** Vue and Test Utils both mount a shallow copy of a component, so identity cannot tell. */
function isViewOf(view: any, mounted: any): boolean {
  if (isLazyView(view)) {
    // Loading it would be asynchronous, but its source names the file.
    const path = /["'`](?:\.{1,2}\/|[@~]\/|\/)*([^"'`?]+\.vue)["'`?]/.exec(String(view))?.[1]
    return path !== undefined && (fileOf(mounted)?.replaceAll('\\', '/').endsWith(`/${path}`) ?? false)
  }
  // Vue compiles a template into the `render` of whichever copy it mounts.
  const parts = [view.template ? 'template' : 'render', 'setup', 'props', 'name']
  return (
    view === mounted ||
    (parts.some((part) => view[part]) && parts.every((part) => view[part] === mounted[part]))
  )
}
