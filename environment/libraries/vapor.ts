// The private parts of Vapor, Vue's mode without a virtual DOM. Its instances have no public instance and no vnodes, and
// `getCurrentInstance` hides them.
import type { App, Component, ComponentInternalInstance as Instance, VNode } from 'vue'
import { intercept } from '../kernel/intercept'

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

/** Has each ordinary component that a Vapor parent renders pass through `change`. */
export function changeOrdinaryChildren(
  app: App,
  change: (child: Component, parent: Instance) => Component,
): void {
  intercept(Reflect.get(app._context, 'vdom'), 'mount', (call, [child, parent, ...rest]) =>
    call(parent ? change(child, parent) : child, parent, ...rest),
  )
}

/** Vapor renders a block: a node, a list, a component, or a fragment such as a `v-if`, which ends in an anchor. */
function nodesInBlock(block: any): Node[] {
  if (!block) return []
  if (Array.isArray(block)) return block.flatMap(nodesInBlock)
  if (block.nodeType) return [block]
  if (isVapor(block)) return nodesInBlock(block.block)
  // A teleport's `nodes` are elsewhere.
  return nodesInBlock([block.placeholder ?? block.nodes, block.anchor])
}

/** The outermost DOM nodes of a Vapor component, anchors included. */
export const nodesOfVapor = (instance: Instance): Node[] => nodesInBlock(instance)

/** Call before `setup`. The props that the component was given win. */
export function addVaporProps(instance: Instance, read: () => Props): void {
  const owner = instance as unknown as { rawProps: Props & { $?: unknown[] } }
  const { $: sources = [], ...fixed } = owner.rawProps
  const added = (): Props => Object.fromEntries(Object.entries(read()).filter(([name]) => !(name in fixed)))
  // Vapor marks this list with a symbol.
  owner.rawProps = { ...fixed, $: Object.assign([], sources, [added, ...sources]) }
}

/** What a component's `setup` has exposed or returned. A compiled template may be part of `setup`, which then returns no state. */
export function stateOfVapor(instance: Instance): { exposed?: Props; returned?: Props } {
  const { exposed, devtoolsRawSetupState } = instance as unknown as Record<string, Props | undefined>
  return { exposed: exposed ?? undefined, returned: devtoolsRawSetupState }
}
