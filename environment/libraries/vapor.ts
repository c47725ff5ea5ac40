// The private parts of Vapor, Vue's mode without a virtual DOM. Its instances have no public instance and no vnodes, and
// `getCurrentInstance` hides them.
import type { App, Component, ComponentInternalInstance as Instance, VNode } from 'vue'
import { intercept } from '../kernel/intercept'
import type { Undo } from '../kernel/undo'

type Vue = typeof import('vue')
type Props = Record<string, unknown>

/** A Vapor app, instance or component. */
export function isVapor(value: unknown): boolean {
  const { vapor, __vapor } = (value ?? {}) as { vapor?: boolean; __vapor?: boolean }
  return vapor === true || __vapor === true
}

/** `getCurrentInstance`, for Vapor components too. */
export function currentInstanceIn(vue: Vue): Instance | null {
  const { currentInstance } = vue as { currentInstance?: Instance }
  return isVapor(currentInstance) ? currentInstance! : vue.getCurrentInstance()
}

/** Whether ordinary components and Vapor ones can render each other in this app. */
export const hasInterop = (app: App): boolean => Boolean(Reflect.get(app._context, 'vdom'))

/** The vnode by which an ordinary parent has rendered a Vapor component. */
export const interopVNodeOf = (instance: Instance): VNode | undefined => Reflect.get(instance, 'interopVNode')

/** Vapor renders a copy of some ordinary components. */
const originals = new WeakMap<object, Component>()

/** The vnode of a component, with the type that its parent asked for. */
export function vnodeAsWritten({ vnode }: Instance): VNode {
  const type = originals.get(vnode.type as object)
  return type ? ({ ...vnode, type } as VNode) : vnode
}

/** Has each ordinary component that a Vapor parent renders pass through `change`. */
export function changeOrdinaryChildren(
  app: App,
  change: (child: Component, parent: Instance) => Component,
): void {
  intercept(Reflect.get(app._context, 'vdom'), 'mount', (call, [given, parent, ...rest]) => {
    const child = parent ? change(given, parent) : given
    const fragment = call(child, parent, ...rest)
    const rendered = fragment?.vnode?.type
    if (rendered !== child && Object(rendered) === rendered) originals.set(rendered, child)
    return fragment
  })
}

/** Installs Vue's plugin in an app that is already being mounted. The plugin wraps `mount`, to prepare the DOM's classes. */
export function addInterop(app: App, vue: Vue): void {
  const { mount } = app
  app.mount = () => undefined as never
  // Not through `app.use`, which would warn if the test installs it too.
  Reflect.get(vue, 'vaporInteropPlugin')?.(app)
  app.mount('')
  app.mount = mount
}

/** Has Vapor's `<Teleport>` render in place whenever `stays` says so. */
export function keepTeleportsInPlace(vue: Vue, stays: () => boolean): Undo {
  const teleport = Reflect.get(vue, 'VaporTeleport')
  if (typeof teleport?.process !== 'function') return () => {}
  return intercept(teleport, 'process', (call, [props, ...rest]) =>
    call(stays() ? { ...props, disabled: () => true } : props, ...rest),
  )
}

/** Vapor renders a block: a node, a list, a component, a vnode, or a fragment such as a `v-if`, which ends in an anchor. */
function nodesInBlock(block: any): Node[] {
  if (!block) return []
  if (Array.isArray(block)) return block.flatMap(nodesInBlock)
  if (block.nodeType) return [block]
  if (isVapor(block)) return nodesInBlock(block.block)
  if (block.__v_isVNode) return nodesInBlock(contentOf(block))
  // A teleport's `nodes` are elsewhere.
  return nodesInBlock([block.placeholder ?? block.vnode ?? block.nodes, block.anchor])
}

/** One step down from a vnode towards its outermost nodes. `vb` is the block of a slot that Vapor has filled. */
function contentOf({ component, suspense, vb, type, children, el }: any): unknown {
  if (component) return isVapor(component) ? component : component.subTree
  return suspense?.activeBranch ?? vb ?? (typeof type === 'symbol' && Array.isArray(children) ? children : el)
}

/** Whether Vapor renders one of the outermost nodes of a component, of either kind. */
export function hasVaporRoot(instance: Instance): boolean {
  const leadsToVapor = (part: any): boolean =>
    Array.isArray(part)
      ? part.some(leadsToVapor)
      : part?.__v_isVNode
        ? Boolean(part.vb) || leadsToVapor(contentOf(part))
        : isVapor(part)
  return isVapor(instance) || leadsToVapor(instance.subTree)
}

/** The outermost DOM nodes of a component that has such a root, anchors included. */
export const nodesOfVapor = (instance: Instance): Node[] =>
  nodesInBlock(isVapor(instance) ? instance : instance.subTree)

/** Call before `setup`. The props that the component was given win. */
export function addVaporProps(instance: Instance, read: () => Props): void {
  const owner = instance as unknown as { rawProps: Props & { $?: unknown[] } }
  const { $: sources = [], ...fixed } = owner.rawProps
  const added = (): Props => Object.fromEntries(Object.entries(read()).filter(([name]) => !(name in fixed)))
  // Vapor marks this list with a symbol.
  owner.rawProps = { ...fixed, $: Object.assign([], sources, [added, ...sources]) }
}

/** What a component's `setup` has exposed or returned. A compiled template may be part of `setup`, which then returns no state. */
export function stateOfVapor(instance: Instance): Props[] {
  const { exposed, devtoolsRawSetupState } = instance as unknown as Record<string, Props | undefined>
  return [exposed ?? [], devtoolsRawSetupState ?? []].flat()
}
