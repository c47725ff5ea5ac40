import type { Pinia, PiniaPlugin, StoreGeneric } from 'pinia'
import type { Ref } from 'vue'
import type { Services } from '../../kernel/kernel'
import { nearestName } from '../../kernel/nearest-name'
import { replace } from '../../kernel/intercept'
import { isSpy, type Spy } from '../../kernel/spies'
import { combine, type Undo } from '../../kernel/undo'
import { recordStoreCall } from '../../libraries/call'
import type { Modules } from '../../libraries/libraries'
import { insideOf, isPiniaAction } from '../../libraries/pinia'
import { isComputed, isRef, rawOf } from '../../libraries/vue'
import type { MockPiniaOptions } from './api'
import { followHeldObjects } from './held-objects'
import { mergeState } from './merge-state'

/** For each getter that we put on a store: the store's own, and a ref that tells its readers of a later mock. */
const overridden = new WeakMap<object, { real: Ref<unknown>; layers: Ref<undefined> }>()

const storeIdOf = (fullName: string): string => fullName.replace(/\/[^/]+$/, '')
/** The same for `cart`, `cartStore` and `use-cart-store`. */
const stemOf = (id: string): string => id.toLowerCase().replace(/^use(?!r)|store$|[-_ ]/g, '')

/** Lays what `mockPinia` was given over each store of one Pinia, present or future. */
export class StoreOverrides {
  /** By full name. It is reactive, so that whatever has read a getter hears of a new value. */
  private readonly getters: Map<string, unknown>
  private readonly spies = new Set<Spy>()
  private readonly undos = new Set<Undo>()
  private readonly stateUndos: Undo[] = []
  private readonly usedIds = new Set<string>()

  constructor(
    private readonly kernel: Services,
    private readonly pinia: Pinia,
    private readonly vue: Modules['vue'],
    private readonly given: MockPiniaOptions,
  ) {
    this.getters = vue.shallowReactive(new Map(Object.entries(given.getters ?? {})))
  }

  install(): Undo {
    const { pinia, given } = this
    const { _s: stores, _p: plugins } = insideOf(pinia)
    if (given.state) followHeldObjects(pinia)
    // The user's plugins see the given state, and cannot undo a stub.
    const added: PiniaPlugin[] = [
      ({ store }) => this.setState(store),
      ...((given.plugins ?? []) as PiniaPlugin[]),
      ({ store, options }) => this.overrideNewStore(store, Object.keys(options.actions ?? {})),
    ]
    for (const store of stores.values()) {
      const actions = Object.entries(rawOf(store)).filter(
        ([name, value]) => typeof value === 'function' && (isPiniaAction(store, name) || isSpy(value)),
      )
      this.setState(store)
      this.override(
        store,
        actions.map(([name]) => name),
      )
    }
    for (const plugin of added) pinia.use(plugin)
    return () => {
      for (const plugin of added)
        if (plugins.includes(plugin as never)) plugins.splice(plugins.lastIndexOf(plugin as never), 1)
      combine(...this.undos)()
    }
  }

  snapshot(): Undo {
    const getters = new Map(rawOf(this.getters))
    const spies = [...this.spies].map((spy) => spy.snapshot())
    return () => {
      for (const name of rawOf(this.getters).keys()) if (!getters.has(name)) this.getters.delete(name)
      for (const [name, value] of getters) this.getters.set(name, value)
      for (const restore of spies) restore()
    }
  }

  takeBackState(): void {
    combine(...this.stateUndos.splice(0))()
  }

  /** A Pinia knows a store only once it is used, so a misspelt id shows only by a used store with nearly that id. */
  checkIds(): void {
    const { state = {}, getters = {}, actions = {}, stubActions } = this.given
    const names = [
      ...Object.keys({ ...getters, ...actions }),
      ...(Array.isArray(stubActions) ? stubActions : []),
    ]
    // Whoever gives both ids in one option knows that they are two stores.
    const lists = [Object.keys(state), names.map(storeIdOf)]
    for (const id of lists.flat().filter((one) => !this.usedIds.has(one))) {
      const others = [...this.usedIds].filter(
        (used) => !lists.some((ids) => ids.includes(id) && ids.includes(used)),
      )
      // `tab-1` and `tab-2` are two stores from one function.
      const alike = others.filter((used) => used.replace(/\d+/g, '0') !== id.replace(/\d+/g, '0'))
      const nearest =
        nearestName(id, alike, id.length > 5 ? 2 : 1) ?? others.find((used) => stemOf(used) === stemOf(id))
      if (nearest !== undefined)
        throw new Error(
          `mockPinia: no store took the id "${id}", while the store "${nearest}" was used. Did you mean "${nearest}"?\n` +
            `If both are stores, leave "${id}" out here, or use that store once.`,
        )
    }
  }

  private setState(store: StoreGeneric): void {
    const { state = {} } = this.given
    this.usedIds.add(store.$id)
    if (Object.hasOwn(state, store.$id))
      this.stateUndos.push(mergeState(this.pinia, store, state[store.$id]!, this.vue))
  }

  private overrideNewStore(store: StoreGeneric, actions: string[]): void {
    try {
      this.vue.onScopeDispose(this.override(store, actions))
    } catch (error) {
      // Otherwise the next use would get the store as it is, and no error.
      store.$dispose()
      delete this.pinia.state.value[store.$id]
      throw error
    }
  }

  private override(store: StoreGeneric, actions: string[]): Undo {
    const { given } = this
    const { stubActions = false } = given
    const raw = rawOf(store)
    const getters = Object.keys(raw).filter((key) => isRef(raw[key]) && isComputed(raw[key]))
    const own = (names: string[]): string[] =>
      names.flatMap((name) => (storeIdOf(name) === store.$id ? name.split('/').at(-1)! : []))
    const replaced = own(Object.keys(given.actions ?? {}))
    const stubbed = Array.isArray(stubActions)
      ? own(stubActions)
      : actions.filter((name) => stubActions && name !== '$reset' && !replaced.includes(name))

    const stateKeys = Object.keys(raw).filter((key) => key in store.$state && !getters.includes(key))
    checkNames(store, 'state', Object.keys(given.state?.[store.$id] ?? {}), stateKeys)
    checkNames(store, 'getter', own(Object.keys(given.getters ?? {})), getters)
    checkNames(store, 'action', [...replaced, ...stubbed], actions)

    const undo = combine(
      () => this.undos.delete(undo),
      ...getters.map((name) => this.overrideGetter(store, name)),
      ...[...new Set([...replaced, ...stubbed])].map((name) =>
        this.overrideAction(store, name, stubbed.includes(name)),
      ),
    )
    this.undos.add(undo)
    return undo
  }

  /** A setup store's other getters read the computed ref itself, and not the store. So the ref gives the new value. */
  private overrideGetter(store: StoreGeneric, key: string): Undo {
    const { vue, getters } = this
    const name = `${store.$id}/${key}`
    // In a framework's Pinia, another mock may lie over this store already.
    const present: Ref<unknown> = rawOf(store)[key]
    const { real, layers } = overridden.get(present) ?? { real: present, layers: vue.shallowRef() }
    const before = Object.getOwnPropertyDescriptor(real, 'value')
    const below = Object.create(Object.getPrototypeOf(real), before ? { value: before } : {})
    const isWritable = !vue.isReadonly(real)
    function get(): unknown {
      void layers.value
      return getters.has(name) ? getters.get(name) : Reflect.get(below, 'value', real)
    }
    const setReal = (value: unknown): void => void Reflect.set(below, 'value', value, real)
    function set(value: unknown): void {
      if (isWritable && !rawOf(getters).has(name)) setReal(value)
      else if (value === undefined) getters.delete(name)
      else getters.set(name, value)
    }
    const assignable = vue.computed({ get, set })
    overridden.set(assignable, { real, layers })
    Object.defineProperty(real, 'value', { configurable: true, get, set: setReal })
    // What has read it before does not depend on `getters` yet.
    vue.triggerRef(real)
    vue.triggerRef(layers)
    return combine(replace(rawOf(store), key, assignable), () => {
      if (before) Object.defineProperty(real, 'value', before)
      else Reflect.deleteProperty(real, 'value')
      vue.triggerRef(layers)
    })
  }

  private overrideAction(store: StoreGeneric, key: string, isStubbed: boolean): Undo {
    const { kernel, pinia } = this
    const name = `${store.$id}/${key}`
    const spy = kernel.spies.create(
      (...args) => (isStubbed ? undefined : this.given.actions![name]!.apply(store, args)),
      (args) => recordStoreCall(kernel, pinia, { kind: 'dispatch', name, args, by: store.$id }),
    )
    this.spies.add(spy)
    return combine(replace(rawOf(store), key, spy.fn), () => this.spies.delete(spy), spy.release)
  }
}

function checkNames({ $id }: StoreGeneric, kind: string, given: string[], known: string[]): void {
  const unknown = given.find((name) => !known.includes(name))
  if (unknown === undefined) return
  const nearest = nearestName(unknown, known)
  throw new Error(
    `mockPinia: the store "${$id}" has no ${kind} "${unknown}".` +
      (nearest ? ` Did you mean "${nearest}"?\nIt has: ${known.join(', ')}.` : '\nIt has none.'),
  )
}
