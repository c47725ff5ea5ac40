// Test Utils reads a component's vnodes and its public instance, and a Vapor component has neither. While Test Utils is
// looking, Vapor instances show stand-ins. Other code sees none, as in production.
import type { VNode } from 'vue'
import { during, intercept, interceptGetter } from '../kernel/intercept'
import { combine, type Undo } from '../kernel/undo'
import type { Modules } from './libraries'
import { hasVaporRoot, interopVNodeOf, isVapor, nodesOfVapor, stateOfVapor, vnodeAsWritten } from './vapor'
import { isWithin, nameOf, type Instance } from './vue'

const publicInstances = new WeakMap<Instance, object>()
let lookers = 0

export const cannotForVapor = (what: string, instance: Pick<Instance, 'type'>, instead: string): Error =>
  new Error(`Test Utils cannot ${what} ${nameOf(instance)}, which is a Vapor component.\n${instead}`)

const cannotFind = (instance: Instance): Error =>
  cannotForVapor('find', instance, 'Find its elements, or mount it by itself.')

const look = <T>(work: () => T): T => (lookers++, during(() => lookers--, work))

/** Without the anchors, unless there is nothing else. */
function rootNodesOf(instance: Instance): Node[] {
  const nodes = nodesOfVapor(instance)
  const shown = nodes.filter(
    (node) => node.nodeType !== node.COMMENT_NODE && (node.nodeType !== node.TEXT_NODE || node.nodeValue),
  )
  return shown.length > 0 ? shown : nodes.slice(-1)
}

/** Call for each Vapor instance. */
export function addStandIns(instance: Instance): void {
  const standIns = {
    subTree: () => ({ el: rootNodesOf(instance)[0] }),
    vnode: () => ({ type: instance.type, component: instance, el: rootNodesOf(instance)[0] }),
    proxy() {
      throw cannotFind(instance)
    },
  }
  for (const [name, read] of Object.entries(standIns))
    Object.defineProperty(instance, name, {
      configurable: true,
      get: () => (lookers > 0 ? read() : undefined),
    })
}

/** What runners and Vue read of any object, to learn what it is. */
const probes = /^(?:\$\$|@@|_|(?:then|toJSON|asymmetricMatch|nodeType|tagName|hasAttribute)$)/

/** What `wrapper.vm` is for a Vapor component. */
export function publicInstanceOf(instance: Instance, vue: Modules['vue']): object {
  const own = {
    // Test Utils keeps it in a ref, which would make it reactive.
    __v_skip: true,
    $: instance,
    get $el() {
      return rootNodesOf(instance)[0] ?? interopVNodeOf(instance)?.el
    },
    $options: instance.type,
    $props: instance.props,
    $attrs: instance.attrs,
    $slots: instance.slots,
    get $refs() {
      return instance.refs
    },
    $parent: instance.parent?.proxy,
    $root: instance.root.proxy,
    $emit: instance.emit,
    $nextTick: vue.nextTick,
  }
  const statesWith = (key: PropertyKey): object[] => stateOfVapor(instance).filter((one) => key in one)
  function holderOf(key: PropertyKey): object | undefined {
    const [state] = statesWith(key)
    return key in own
      ? own
      : state
        ? vue.proxyRefs(state)
        : key in instance.props
          ? instance.props
          : undefined
  }
  function refuse(key: PropertyKey): never {
    throw cannotForVapor(
      `reach \`${String(key)}\` of`,
      instance,
      'Check what it renders, or name that in its defineExpose().',
    )
  }
  const made = new Proxy(
    {},
    {
      ownKeys: () => [...new Set([...stateOfVapor(instance), instance.props].flatMap(Object.keys))],
      getOwnPropertyDescriptor: (_, key) =>
        holderOf(key) && {
          value: Reflect.get(holderOf(key)!, key),
          writable: true,
          enumerable: true,
          configurable: true,
        },
      // As a spy does.
      defineProperty: (_, key, descriptor) =>
        statesWith(key).map((state) => Reflect.defineProperty(state, key, descriptor))[0] ?? refuse(key),
      has: (_, key) => holderOf(key) !== undefined,
      get(_, key) {
        const holder = holderOf(key)
        return holder
          ? Reflect.get(holder, key)
          : typeof key === 'symbol' || probes.test(key)
            ? undefined
            : refuse(key)
      },
      set: (_, key, value) => Reflect.set(holderOf(key) ?? refuse(key), key, value),
    },
  )
  publicInstances.set(instance, made)
  return made
}

/** Gives Test Utils the public instance that the template ref of its root would have got. */
export function setMountedInstance(root: Instance, vm: object): void {
  Reflect.get(root, 'setupState').VTU_COMPONENT = vm
}

/**
 * Vnodes lead to no component that a Vapor one has rendered. So the search starts from each of the wrapper's components,
 * in the order of the page. Test Utils lists none of them twice.
 */
function searchFrom(wrapper: any, mixed: Instance[]): object {
  const current: Instance | undefined = wrapper.getCurrentComponent()
  const isInside = (one: Instance): boolean =>
    'vm' in wrapper ? one !== current && isWithin(one, current!) : wrapper.element.contains(one.vnode.el)
  const vnodes = mixed.filter(isInside).map(vnodeAsWritten)
  if (vnodes.length === 0) return wrapper
  const follows = ({ el: a }: VNode, { el: b }: VNode): number =>
    !a || !b || a === b ? 0 : a.compareDocumentPosition(b) & a.DOCUMENT_POSITION_FOLLOWING ? -1 : 1
  const subTree = { children: [...vnodes.sort(follows), current?.subTree] }
  return Object.create(wrapper, { getCurrentComponent: { value: () => ({ subTree }) } })
}

/** Patches the wrappers of one copy of Test Utils. `mixed` gives the live components of the trees that have Vapor in them. */
export function teachVapor(
  { VueWrapper, DOMWrapper }: Modules['@vue/test-utils'],
  mixed: () => Instance[],
): Undo {
  const [ofComponents, ofElements] = [VueWrapper.prototype, DOMWrapper.prototype]
  const base = Object.getPrototypeOf(ofComponents)
  const { findAllComponents } = base
  return combine(
    intercept(ofComponents, 'getRootNodes', (call, _, { vm }) =>
      hasVaporRoot(vm.$) ? rootNodesOf(vm.$) : call(),
    ),
    interceptGetter(ofComponents, 'element', (read, { vm }) => {
      if (!hasVaporRoot(vm.$)) return read()
      const [first = vm.$el, second] = rootNodesOf(vm.$)
      return second ? first.parentElement : first
    }),
    intercept(ofElements, 'getCurrentComponent', (call) => look(call)),
    // Test Utils has put a proxy of its own around ours, which throws for any other key.
    interceptGetter(ofComponents, 'vm', (read, wrapper) => {
      const ours = publicInstances.get(read()?.$)
      return ours ? (wrapper.componentVM = ours) : read()
    }),
    // Props that come from Vapor are a view of its instance, and equal no plain object.
    intercept(ofComponents, 'props', (call, args, { vm }) =>
      !args[0] && [vm.$, vm.$.parent].some(isVapor) ? { ...call() } : call(...args),
    ),
    intercept(base, 'findAllComponents', (_, args, wrapper) =>
      look(() => findAllComponents.apply(searchFrom(wrapper, mixed()), args)),
    ),
    intercept(base, 'findComponent', (call, [selector], wrapper) => {
      const current: Instance | undefined = wrapper.getCurrentComponent()
      const [held] = [current?.refs[selector?.ref]].flat()
      const owner = held
        ? mixed().find((one) => isVapor(one) && Reflect.get(one, 'exposeProxy') === held)
        : undefined
      if (owner) throw cannotFind(owner)
      // An element that Vapor has rendered does not know its component.
      return look(() => (!current && wrapper.findAllComponents(selector)[0]) || call(selector))
    }),
    intercept(ofComponents, 'setData', (call, args, { vm }) => {
      if (!isVapor(vm.$)) return call(...args)
      throw cannotForVapor('set the data of', vm.$, 'Use setProps(), or act on its elements.')
    }),
  )
}
