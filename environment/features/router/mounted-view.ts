import type { VNode } from 'vue'
import type { RouteLocationNormalizedLoaded, RouteRecordNormalized, Router } from 'vue-router'
import type { AnyFunction } from '../../kernel/intercept'
import type { Modules } from '../../libraries/libraries'
import { addVaporProps, isVapor } from '../../libraries/vapor'
import { behindSuspense, changeRender, effectScopeOf, fileOf, type Instance } from '../../libraries/vue'
import { createBareRecord, guardSetsOf } from '../../libraries/vue-router'
import { originalView } from './copy-route'
import { guardsOf, isLazyView, viewsOf } from './views'

type Route = RouteLocationNormalizedLoaded
type Props = Record<string, unknown>

/** A guard, and the set of a route's record in which the router is to find it. */
export type TemporaryGuard = [set: Set<AnyFunction>, guard: AnyFunction]

/** A component that is mounted directly, in the place that a `RouterView` would have given it. */
export class MountedView {
  /** What `onBeforeRouteLeave` and `onBeforeRouteUpdate` register with. */
  readonly record = createBareRecord()
  private instance?: Instance
  /** The highest `likeness` of any route's view to the component; 0 if it is the view of no route. */
  private best = 0
  private props: Props = {}

  constructor(
    private readonly router: Router,
    private readonly vue: Modules['vue'],
  ) {}

  /** The depth of the first `RouterView` inside the component. */
  get viewDepth(): number {
    return (this.placeIn(this.router.currentRoute.value)?.depth ?? -1) + 1
  }

  /** The route's props come down with the component's vnode, so Vue treats them as it does a `RouterView`'s. */
  adopt(instance: Instance): void {
    const { vue } = this
    const { parent, vnode, type } = (this.instance = instance)
    const views = new Set(
      this.router.getRoutes().flatMap((record) => viewsOf(record).map(([, view]) => view)),
    )
    this.best = Math.max(0, ...[...views].map((view) => likeness(view, type)))
    if (this.best === 0) return
    if (this.placeIn(this.router.currentRoute.value)) assertOneFile([...views], type, this.best)

    if (isVapor(instance)) return addVaporProps(instance, () => this.routeProps())
    const explicit = vnode.props
    const withProps = (view: VNode): VNode =>
      Object.assign(view, { props: { ...this.routeProps(), ...view.props } })
    withProps(vnode)
    if (parent) return changeRender(parent, (root) => (withProps(behindSuspense(root)), root))
    const update = (): void => {
      const next = withProps(Object.assign(vue.cloneVNode(instance.vnode), { props: explicit }))
      vue.render(next, Reflect.get(instance.appContext.app, '_container')!)
    }
    effectScopeOf(instance).run(() => vue.watch(this.router.currentRoute, update))
  }

  /** On its route's record, the real router runs the component's guards in their usual order. */
  guardsAt(from: Route, fallback?: RouteRecordNormalized): TemporaryGuard[] {
    const { instance } = this
    const record = this.best > 0 ? this.placeIn(from)?.record : (from.matched.at(-1) ?? fallback)
    if (!instance || !record || !effectScopeOf(instance).active) return []
    const own = { ...this.record, components: { view: instance.type }, instances: { view: instance.proxy } }
    return (['leaveGuards', 'updateGuards'] as const).flatMap((set) =>
      guardsOf(own, set).map((guard): TemporaryGuard => [guardSetsOf(record)[set], guard]),
    )
  }

  /** Once the route is left, a real view would be gone; this one keeps its last props. */
  private routeProps(): Props {
    const route = this.router.currentRoute.value
    const place = this.placeIn(route)
    const option = place?.record.props[place.slot]
    if (place)
      this.props =
        option === true ? route.params : typeof option === 'function' ? option(route) : option || {}
    return this.props
  }

  private placeIn(route: Route): { record: RouteRecordNormalized; slot: string; depth: number } | undefined {
    for (const [depth, record] of this.best > 0 ? route.matched.entries() : []) {
      const [slot] =
        viewsOf(record).find(([, view]) => likeness(view, this.instance!.type) >= this.best) ?? []
      if (slot !== undefined) return { record, slot, depth }
    }
    return undefined
  }
}

/** How surely a route's view is the mounted component. Vue and Test Utils both mount a copy, so identity cannot tell. */
function likeness(routeView: any, mounted: any): number {
  const view: any = routeView && originalView(routeView)
  if (isLazyView(view)) {
    // Loading it would be asynchronous, but its source names the file. A relative path, or a bare name, says less.
    const paths = [
      ...String(view).matchAll(/["'`]((?:\.{1,2}\/)*)(?:[@~]?\/(?:@fs\/)?)?([^"'`?]+\.vue)["'`?]/g),
    ]
    const [, relative, path] = paths.find((match) => !match[1]) ?? paths[0] ?? []
    if (!path || !`/${fileOf(mounted)?.replaceAll('\\', '/')}`.endsWith(`/${path}`)) return 0
    return relative ? 1 : path.includes('/') ? 3 : 2
  }
  // Test Utils' shim around a functional component shares its props.
  if (typeof view === 'function' && view.props && view.props === mounted.props) return 3
  // Vue compiles a template into the `render` of whichever copy it mounts.
  const parts = [view?.template ? 'template' : 'render', 'setup', 'props', 'name', 'extends', 'mixins']
  const isSame = parts.some((part) => view?.[part]) && parts.every((part) => view[part] === mounted[part])
  return view === mounted || isSame ? 3 : 0
}

function assertOneFile(views: unknown[], mounted: object, best: number): void {
  if (best > 1 || views.filter((view) => likeness(view, mounted) === best).length < 2) return
  throw new Error(
    `Several lazy routes import a file named like ${fileOf(mounted)}, so which of them is its route cannot be told.\n` +
      'Mount it through <RouterView>, or give mockRouter only its own routes.',
  )
}
