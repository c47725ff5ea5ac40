// Vuex's private fields. It has no API to stand in for one getter or handler, to accept unknown types and namespaces,
// or to list its modules and subscribers.
import { during, intercept, type AnyFunction } from '../kernel/intercept'
import { snapshotLists } from '../kernel/snapshot-lists'
import { combine, type Undo } from '../kernel/undo'
import { unexpectedShape } from './unexpected-shape'

/** Vuex's own types do not resolve through its `exports`, so we name what we use. */
export interface VuexStore {
  state: Record<string, any>
  getters: Record<string, unknown>
  commit: AnyFunction
  dispatch: AnyFunction
  watch: AnyFunction
  subscribe(listener: AnyFunction, options?: { prepend: boolean }): Undo
  subscribeAction(listener: AnyFunction, options?: { prepend: boolean }): Undo
  replaceState(state: unknown): void
  hotUpdate(options: object): void
}

export interface VuexModule {
  createStore(options: object): VuexStore
}

export interface LocalContext {
  readonly state: any
  readonly getters: Record<string, unknown>
  commit: AnyFunction
  dispatch: AnyFunction
}

interface Module {
  _children: Record<string, Module>
  _rawModule: Record<string, unknown>
}

interface Private {
  _modules: { root: Module }
  _subscribers: unknown[]
  _actionSubscribers: unknown[]
  _committing: boolean
}

export function isVuexStore(value: unknown): value is VuexStore {
  return typeof value === 'object' && value !== null && '_modules' in value && 'subscribeAction' in value
}

function privateOf(store: VuexStore): Private {
  const fields = ['_modules', '_subscribers', '_actionSubscribers', '_committing', '_mutations', '_actions']
  const missing = fields.find((field) => !(field in store))
  if (missing) throw unexpectedShape('vuex', `store.${missing}`)
  return store as unknown as Private
}

/** Lets `change` write to the state of a strict store. */
export function asMutation(store: VuexStore, change: () => void): void {
  const inner = privateOf(store)
  const { _committing } = inner
  inner._committing = true
  during(() => (inner._committing = _committing), change)
}

/** Remembers modules, their handlers and the subscribers. */
export function snapshotStructure(store: VuexStore): Undo {
  const inner = privateOf(store)
  const restoreSubscribers = snapshotLists([inner._subscribers, inner._actionSubscribers])
  const saved: [object, Record<string, unknown>][] = []
  const visit = ({ _children, _rawModule }: Module): void => {
    saved.push([_children, { ..._children }], [_rawModule, { ..._rawModule }])
    Object.values(_children).forEach(visit)
  }
  visit(inner._modules.root)

  return () => {
    restoreSubscribers()
    let changed = false
    for (const [target, before] of saved) {
      for (const key of new Set([...Object.keys(target), ...Object.keys(before)])) {
        if (Reflect.get(target, key) === before[key]) continue
        changed = true
        if (key in before) Reflect.set(target, key, before[key])
        else Reflect.deleteProperty(target, key)
      }
    }
    if (changed) rebuild(store)
  }
}

/** Registers all modules anew. Their actions then call whatever `store.commit` and `store.dispatch` are now. */
export function rebuild(store: VuexStore): void {
  const { _rawModule } = privateOf(store)._modules.root
  store.hotUpdate('namespaced' in _rawModule ? { namespaced: _rawModule.namespaced } : {})
}

/** Each function gets the real entry, if any, and returns the one that Vuex is to use. */
export interface Overlay {
  getters: Map<string, unknown>
  mutation(type: string, real?: AnyFunction[]): AnyFunction[] | undefined
  action(type: string, real?: AnyFunction[]): AnyFunction[] | undefined
  module(namespace: string, real?: { context: LocalContext }): { context: LocalContext } | undefined
}

export function contextOf(store: VuexStore, namespace: string): LocalContext | undefined {
  return Reflect.get(store, '_modulesNamespaceMap')[namespace]?.context
}

export function handles(store: VuexStore, method: 'commit' | 'dispatch', type: string): boolean {
  return Boolean(Reflect.get(store, method === 'commit' ? '_mutations' : '_actions')[type])
}

/** Lays stand-ins over the store's tables, which Vuex replaces whenever its modules change. */
export function applyOverlay(store: VuexStore, overlay: Overlay): Undo {
  privateOf(store)
  let registering = 0
  const lookUp = (find: AnyFunction) => (table: object) =>
    new Proxy(table, {
      get(_, key) {
        const real = Reflect.get(table, key)
        return registering > 0 || typeof key === 'symbol' ? real : find(key, real)
      },
    })

  return combine(
    overlayField(store, '_mutations', lookUp(overlay.mutation)),
    overlayField(store, '_actions', lookUp(overlay.action)),
    overlayField(store, '_modulesNamespaceMap', lookUp(overlay.module)),
    overlayField(store, 'getters', (real) => overlayGetters(real, overlay.getters)),
    ...['registerModule', 'unregisterModule', 'hotUpdate'].map((method) =>
      intercept(store, method, (call, args) => {
        registering++
        return during(
          () => registering--,
          () => call(...args),
        )
      }),
    ),
  )
}

function overlayField(store: VuexStore, field: string, cover: (real: object) => object): Undo {
  let real: object = Reflect.get(store, field)
  let covered = cover(real)
  Object.defineProperty(store, field, {
    configurable: true,
    get: () => covered,
    set(table) {
      real = table
      covered = cover(table)
    },
  })
  return () => void Object.defineProperty(store, field, { value: real, writable: true })
}

// The target is a blank object, as a proxy may not accept a write to one of Vuex's read-only getters.
function overlayGetters(real: object, given: Map<string, unknown>): object {
  const read = (key: string | symbol): unknown =>
    given.has(key as string) ? given.get(key as string) : Reflect.get(real, key)
  return new Proxy(
    {},
    {
      get: (_, key) => read(key),
      set: (_, key, value) => Boolean(given.set(key as string, value)),
      has: (_, key) => given.has(key as string) || key in real,
      deleteProperty: (_, key) => given.delete(key as string),
      defineProperty: (_, key, descriptor) => Reflect.defineProperty(real, key, descriptor),
      ownKeys: () => [...new Set([...Object.keys(real), ...given.keys()])],
      getOwnPropertyDescriptor: (_, key) =>
        given.has(key as string) || Object.hasOwn(real, key)
          ? {
              get: () => read(key),
              set: (value) => given.set(key as string, value),
              enumerable: true,
              configurable: true,
            }
          : undefined,
    },
  )
}
