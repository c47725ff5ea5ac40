// Vue's private fields. No public API lists an app's injections, finds a component's nodes, or tells whether Vue is loaded.
import type { App, AppContext, ComponentInternalInstance, EffectScope, VNode } from 'vue'
import { afterEachCall, interceptGetter, replace } from '../kernel/intercept'
import type { Undo } from '../kernel/undo'
import { isFakeClock } from './fake-timers'
import { unexpectedShape } from './unexpected-shape'
import { currentInstanceIn, isVapor, nodesOfVapor } from './vapor'

export type Instance = ComponentInternalInstance
type Vue = typeof import('vue')
export type Provides = Record<string | symbol, unknown>

/** Under this key, an object of ours holds the component that it stands for. */
export const hostKey = Symbol.for('vitest-environment-vue.host')

/** Each copy of Vue adds one setter when it is evaluated. */
export function vueCopiesLoaded(): number {
  const setters: object[] = Reflect.get(globalThis, '__VUE_INSTANCE_SETTERS__') ?? []
  return setters.length - Number(hostKey in (setters.at(-1) ?? {}))
}

export function isDevelopmentVue(): boolean {
  return '__VUE_HMR_RUNTIME__' in globalThis
}

export function providesOf(app: App): Provides {
  const provides = app._context?.provides
  if (!provides) throw unexpectedShape('vue', "an app's injections")
  return provides
}

export const contextOf = (app: App): AppContext => app._context

export const providedByRoot = (app: App): Provides => Reflect.get(app._instance ?? {}, 'provides') ?? {}

export function registeredIn({ _context }: App): Record<string, string[]> {
  return { component: Object.keys(_context.components), directive: Object.keys(_context.directives) }
}

/** When a hook throws, Vue goes on taking its component for the current one, and later stores would inject from it. */
export function forgetCurrentInstance(vue: Vue): void {
  const instance = currentInstanceIn(vue)
  if (!instance) return
  Reflect.get(effectScopeOf(instance), 'off')?.call(effectScopeOf(instance))
  for (const set of Reflect.get(globalThis, '__VUE_INSTANCE_SETTERS__') ?? []) set(null)
}

/** The app that is being mounted with this root. Quasar copies an app's context, `app` included, into its own small apps. */
export function appOf({ appContext }: Instance): App | undefined {
  return appContext.app?._context === appContext ? appContext.app : undefined
}

/** Whether a component is `ancestor`, or is below it. */
export function isWithin(instance: Instance | null, ancestor: Instance): boolean {
  for (let one = instance; one; one = one.parent) if (one === ancestor) return true
  return false
}

export function isMountedApp(app: App): boolean {
  return Boolean(app._container)
}

/** Whether `useId` has given out an id in this root's tree, or may do so in one of its asynchronous parts. */
export function hasUsedIds(root: Instance): boolean {
  const [, given, asynchronousParts] = (root as { ids?: [string, number, number] }).ids ?? []
  return Boolean(given || asynchronousParts)
}

/** Before its `setup`, a root has a node only if it takes over the HTML of a server. */
export function isHydrating(root: Instance): boolean {
  return Boolean(root.vnode?.el)
}

export function effectScopeOf(instance: Instance): EffectScope {
  return (instance as Instance & { scope: EffectScope }).scope
}

/** Vue 3.6 keeps no flag, only a link to the scope that would stop this one. */
export function isDetached(effects: EffectScope): boolean {
  return effects.detached ?? ('subs' in effects && !effects.subs)
}

/** The component that rendered an element. */
export function ownerOf(element: unknown): Instance | undefined {
  return (element as { __vueParentComponent?: Instance } | null)?.__vueParentComponent
}

/** Whether `render(vnode, container)` has put something here that is still mounted. */
export function rootVNodeIn(container: Node): VNode | undefined {
  return (container as { _vnode?: VNode })._vnode ?? undefined
}

/** The path of a single-file component, which Vite's plugin and our transform both set. */
export function fileOf(component: unknown): string | undefined {
  return (component as { __file?: string }).__file
}

/** The names that a stack shows for a component's methods, and for the functions that its `setup` returns or exposes. */
export function methodNamesOf(instance: Instance): string[] {
  const { ctx, setupState, exposed } = instance as unknown as Record<string, object | undefined>
  // Reading the descriptors runs no getter.
  return [ctx, setupState, exposed]
    .flatMap((holder) => Object.values(Object.getOwnPropertyDescriptors(holder ?? {})))
    .flatMap(({ value }) => (typeof value === 'function' && value.name.replace(/^bound /, '')) || [])
}

/** On a component, the name to show in place of its own. */
export const shownNameKey = Symbol.for('vitest-environment-vue.name')

export function nameOf({ type }: Pick<Instance, 'type'>): string {
  if (shownNameKey in type) return String(type[shownNameKey])
  const { name, __name = name } = type as { name?: string; __name?: string }
  return name || __name || fileOf(type)?.replace(/^.*[\\/]|\.\w+$/g, '') || 'a component'
}

/** The options of a component, also of a class or a function. A lazy component has none until it has loaded. */
export function optionsOf(component: any): Record<string, any> | undefined {
  return component.__asyncLoader ? component.__asyncResolved : (component.__vccOpts ?? component)
}

/** The events that a component declares, in `emits` or as `on…` props; `undefined` if it has no `emits`. */
export function declaredEventsOf(instance: Instance): string[] | undefined {
  const { emitsOptions, propsOptions } = instance as unknown as {
    emitsOptions?: object
    propsOptions?: [object?]
  }
  const props = Object.keys(propsOptions?.[0] ?? {}).filter((name) => /^on[A-Z]/.test(name))
  const asEvents = props.map((name) => name[2]!.toLowerCase() + name.slice(3))
  return emitsOptions ? [...Object.keys(emitsOptions), ...asEvents] : undefined
}

/** Whether an asynchronous `setup` has no `<Suspense>` to wait for it. */
export function lacksSuspense(instance: Instance): boolean {
  const { asyncDep, suspense } = instance as unknown as Record<string, unknown>
  return Boolean(asyncDep) && !suspense
}

/** What a component whose `setup` has just run still waits for: its code, or the end of an asynchronous `setup`. */
export function waitOf(instance: Instance): { isLazy: boolean; promise: Promise<unknown> } | undefined {
  const { asyncDep, suspense, type } = instance as unknown as Record<string, any>
  const isLazy = Boolean(type.__asyncLoader)
  if (asyncDep) return suspense ? { isLazy, promise: asyncDep } : undefined
  // The load has begun, so this gives its promise and starts no other.
  return isLazy && !type.__asyncResolved ? { isLazy, promise: type.__asyncLoader() } : undefined
}

/** Passes whatever a component renders from now on through `change`. */
export function changeRender(instance: Instance, change: (vnode: VNode) => VNode): void {
  const owner = instance as unknown as { render(...args: unknown[]): VNode }
  const { render } = owner
  owner.render = function (...args) {
    return change(render.apply(this, args))
  }
}

/** Made by the function that compiled templates use, so that a shallow mount does not stub it. */
export function suspend(vue: Vue, content: VNode, onResolve: () => void): VNode {
  const SUSPENSE_SHAPE = 128
  const slots = { default: () => content }
  return vue.createElementVNode(
    vue.Suspense as never,
    { onResolve },
    slots,
    0,
    null,
    SUSPENSE_SHAPE,
    false,
    true,
  )
}

/** What a `<Suspense>` holds, or else the vnode itself. */
export function behindSuspense(vnode: VNode): VNode {
  return (vnode as { ssContent?: VNode }).ssContent ?? vnode
}

/**
 * Vue stamps an event with `Date.now()`, and skips each handler that is not older: a real click lets it render between
 * two listeners. A scripted event does not, and a clock that stands still or was set back makes every handler new.
 */
export function skipEventStamps(isBrowser: boolean): Undo {
  const { prototype } = Event
  Object.defineProperty(prototype, '_vts', {
    configurable: true,
    set(this: Event, stamp: number) {
      if (isBrowser && this.isTrusted && !isFakeClock()) replace(this, '_vts', stamp)
    },
  })
  return () => void Reflect.deleteProperty(prototype, '_vts')
}

/** Tells of each effect as it is made, from the field that its constructor sets in every version. */
export function onNewEffect(vue: Vue, listener: (effect: { stop(): void }) => void): Undo {
  const { prototype } = vue.ReactiveEffect
  Object.defineProperty(prototype, 'deps', {
    configurable: true,
    set(value) {
      Object.defineProperty(this, 'deps', { value, writable: true, enumerable: true, configurable: true })
      listener(this)
    },
  })
  return () => void Reflect.deleteProperty(prototype, 'deps')
}

/** Before Vue 3.5, a computed has an effect of its own. */
export const isEffectOfComputed = (effect: object): boolean => Boolean(Reflect.get(effect, 'computed'))

interface Flags {
  __v_raw?: object
  __v_skip?: boolean
  __v_isRef?: boolean
  _value?: unknown
  value?: unknown
}

/** `toRaw` without loading Vue, and for any copy of it. */
export function rawOf<T extends object>(value: T): T {
  const raw = (value as Flags).__v_raw
  return raw ? rawOf(raw as T) : value
}

/** True for what `markRaw` marked, for vnodes and for component instances. */
export function isMarkedRaw(value: object): boolean {
  return (value as Flags).__v_skip === true
}

export function isRef(value: unknown): value is { value: unknown } {
  return (value as Flags | null | undefined)?.__v_isRef === true
}

export function isComputed(ref: object): boolean {
  return 'effect' in ref
}

/** The function of a computed, which Vue 3.4 keeps on its effect. */
export const getterOf = (ref: object): (() => unknown) | undefined => Reflect.get(ref, 'effect')?.fn

/** Reads a plain ref without making the running effect depend on it. */
export function peek(ref: object): unknown {
  return '_rawValue' in ref ? (ref as Flags)._value : (ref as Flags).value
}

/** Changes a plain ref for the time being, and tells nothing that depends on it. */
export const poke = (ref: object, value: unknown): Undo => replace(ref, '_value', value)

/** Calls a component's render function, and does nothing with the vnodes. */
export function renderAside(vue: Vue, instance: Instance): unknown {
  const { type, render, proxy, props, setupState, data, ctx, attrs, slots, emit } = instance as any
  const call = (): unknown =>
    typeof type === 'function'
      ? type(props, { attrs, slots, emit })
      : render.call(proxy, proxy, [], props, setupState, data, ctx)
  return vue.withCtx(call, instance)()
}

/** Ends an element's leave transition at once, with its hooks. Vue keeps the function for that on the element. */
export function finishLeaving(element: Element): void {
  const key = Object.getOwnPropertySymbols(element).find((one) => one.description === '_leaveCb')
  Reflect.get(element, key ?? '_leaveCb')?.()
}

type Rendered = VNode & Record<string, any>

const isVNode = (value: any): value is Rendered => Boolean(value?.__v_isVNode)

/** The vnodes of a tree and their DOM nodes, in order. */
function partsOf(root: VNode): unknown[] {
  const parts: unknown[] = []
  const pending: unknown[] = [root]
  while (pending.length > 0) {
    const part = pending.pop()
    if (part) parts.push(part)
    if (!isVNode(part)) continue
    const { component, children } = part
    const own = isVapor(component)
      ? nodesOfVapor(component!)
      : [component?.subTree, part.suspense?.activeBranch]
    const inner = Array.isArray(children) ? children.filter(isVNode) : []
    for (const one of [part.el, part.targetStart, ...own, ...inner, part.targetAnchor, part.anchor].reverse())
      pending.push(one)
  }
  return parts
}

const vnodesIn = (root: VNode): Rendered[] => partsOf(root).filter(isVNode)

/** Whether a `<Suspense>` in a tree of vnodes is waiting. */
export const isSuspended = (root: VNode): boolean =>
  vnodesIn(root).some(({ suspense }) => suspense?.pendingBranch)

/** Every DOM node that a root component holds, teleported ones and their anchors included. Siblings are in their order. */
export const nodesOf = (root: Instance): Node[] =>
  (isVapor(root)
    ? nodesOfVapor(root).filter(Boolean)
    : partsOf(root.vnode).filter((part) => !isVNode(part))) as Node[]

export const instancesOf = (root: Instance): Instance[] =>
  isVapor(root) ? [root] : vnodesIn(root.vnode).flatMap(({ component }) => component ?? [])

/** Calls `listener` inside each call that gives a component a watcher, or a hook for when it is unmounted. */
export function onNeedOfUnmount(vue: Vue, instance: Instance, listener: () => void): void {
  // Vue makes each list with its first hook.
  for (const add of [vue.onBeforeUnmount, vue.onUnmounted]) add(() => {}, instance)
  const { bum, um, scope } = instance as any
  for (const list of [bum, um, scope?.effects]) afterEachCall(list, 'push', listener)
}

/** Calls `listener` inside the first use of a component's `this` from its first render on. Each looks up the instance under `_`. */
export function onFirstUseOfThis(vue: Vue, instance: Instance, listener: () => void): void {
  function start(): void {
    const stop = interceptGetter(
      Reflect.get(instance, 'ctx') ?? {},
      '_',
      (read) => (stop(), listener(), read()),
    )
  }
  // Added this late, it is the last hook before the render.
  vue.onBeforeMount(() => vue.onBeforeMount(start, instance), instance)
}

/**
 * Vue removes a fragment by walking from its first node to its last, and throws if a test has parted the two. Such a
 * fragment is cut down to its first. Returns whether any node of the tree has been torn from its parent.
 */
export function mendTornFragments(root: VNode): boolean {
  let isTorn = false
  for (const vnode of vnodesIn(root)) {
    const { el, anchor, type } = vnode
    if (el && !vnode.component && !el.parentNode) isTorn = true
    if (!el || !anchor || typeof type !== 'symbol') continue
    let node = el
    while (node && node !== anchor) node = node.nextSibling
    if (!node) [vnode.anchor, isTorn] = [el, true]
  }
  return isTorn
}

/** A global property as the component sees it, Test Utils' `global.mocks` included, without Vue's warning for a missing one. */
export function propertyOf(instance: Instance, name: string): unknown {
  const { setupState, ctx } = instance as unknown as Record<string, object>
  for (const source of [setupState, ctx]) {
    const descriptor = source && Object.getOwnPropertyDescriptor(source, name)
    if (descriptor) return Reflect.get(source, name)
  }
  return instance.appContext.config.globalProperties[name]
}

/** Calls `listener` with each component that is about to run its `setup` in a render to a string, which the devtools hook never hears of. */
export function onServerSetup(listener: (instance: Instance) => void): Undo {
  // Each copy of Vue adds a setter to these lists, and calls all setters when its own value changes.
  const listOf = (name: string): unknown[] => ((globalThis as Record<string, any>)[name] ??= [])
  const remove = (list: unknown[], item: unknown): void =>
    void (list.includes(item) && list.splice(list.indexOf(item), 1))
  function onInstance(instance: Instance | null): void {
    if (!instance) return
    remove(listOf('__VUE_INSTANCE_SETTERS__'), onInstance)
    listener(instance)
  }
  // So that it is not counted as a copy of Vue.
  Object.assign(onInstance, { [hostKey]: undefined })
  function onServerFlag(isOnServer: boolean): void {
    const setters = listOf('__VUE_INSTANCE_SETTERS__')
    remove(setters, onInstance)
    if (isOnServer) setters.push(onInstance)
  }
  listOf('__VUE_SSR_SETTERS__').push(onServerFlag)
  return () => remove(listOf('__VUE_SSR_SETTERS__'), onServerFlag)
}
