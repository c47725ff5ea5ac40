// Vue's private fields. No public API lists an app's injections, finds a component's nodes, or tells whether Vue is loaded.
import type { App, ComponentInternalInstance, EffectScope, VNode } from 'vue'
import { unexpectedShape } from './unexpected-shape'

export type Instance = ComponentInternalInstance
export type Provides = Record<string | symbol, unknown>

/** Each copy of Vue adds one setter when it is evaluated. */
export function vueCopiesLoaded(): number {
  return (Reflect.get(globalThis, '__VUE_INSTANCE_SETTERS__') as unknown[] | undefined)?.length ?? 0
}

export function isDevelopmentVue(): boolean {
  return '__VUE_HMR_RUNTIME__' in globalThis
}

export function providesOf(app: App): Provides {
  const provides = app._context?.provides
  if (!provides) throw unexpectedShape('vue', "an app's injections")
  return provides
}

export function isMountedApp(app: App): boolean {
  return Boolean(app._container)
}

export function effectScopeOf(instance: Instance): EffectScope {
  return (instance as Instance & { scope: EffectScope }).scope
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

/** Reads a plain ref without making the running effect depend on it. */
export function peek(ref: object): unknown {
  return '_rawValue' in ref ? (ref as Flags)._value : (ref as Flags).value
}

/** Adds every DOM node that a tree of vnodes holds, teleported ones and their anchors included. */
export function collectNodes(root: VNode, nodes: Set<unknown>): void {
  const pending: unknown[] = [root]
  while (pending.length > 0) {
    const vnode = pending.pop() as (VNode & Record<string, any>) | null | undefined
    if (!vnode?.__v_isVNode) continue
    for (const node of [vnode.el, vnode.anchor, vnode.targetStart, vnode.targetAnchor]) nodes.add(node)
    pending.push(vnode.component?.subTree, vnode.suspense?.activeBranch)
    if (Array.isArray(vnode.children)) for (const child of vnode.children) pending.push(child)
  }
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
