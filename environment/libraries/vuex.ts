// Vuex's private fields. It has no API to stand in for one getter or handler, to accept unknown types and namespaces,
// or to list its modules and subscribers.
import { during, intercept, type AnyFunction } from '../kernel/intercept'
import { combine, snapshotLists, type Undo } from '../kernel/undo'
import { unexpectedShape } from './unexpected-shape'

export type StoreMethod = 'commit' | 'dispatch'

/** Vuex's own types do not resolve through its `exports`, so we name what we use. */
export interface VuexStore {
  state: Record<string, any>
  getters: Record<string, unknown>
  strict?: boolean
  commit: AnyFunction
  dispatch: AnyFunction
  watch: AnyFunction
  subscribe(listener: AnyFunction, options?: { prepend: boolean }): Undo
  subscribeAction(listener: AnyFunction, options?: { prepend: boolean }): Undo
  replaceState(state: unknown): void
  hotUpdate(options: object): void
  registerModule(path: string | string[], module: object): void
  hasModule(path: string | string[]): boolean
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
  _rawModule: Record<string, any>
  context: LocalContext
}

interface Private {
  _modules: { root: Module }
  _state: object
  _subscribers: unknown[]
  _actionSubscribers: unknown[]
  _committing: unknown
}

const tables = { commit: '_mutations', dispatch: '_actions' } as const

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

/** Has a strict store accept a write from outside a mutation whenever `isAllowed` says so. */
export function relaxStrictMode(store: VuexStore, isAllowed: () => boolean): Undo {
  let value = privateOf(store)._committing
  // Vuex also reads the flag in order to put it back later.
  const excused = {}
  Object.defineProperty(store, '_committing', {
    configurable: true,
    get: () => value || (isAllowed() && excused),
    set(next) {
      value = next !== excused && next
    },
  })
  return () => void Object.defineProperty(store, '_committing', { value, writable: true })
}

function modulesOf(store: VuexStore): [module: Module, namespace: string][] {
  const all: [Module, string][] = [[privateOf(store)._modules.root, '']]
  for (const [{ _children }, namespace] of all) {
    for (const [name, child] of Object.entries(_children))
      all.push([child, child._rawModule.namespaced ? `${namespace}${name}/` : namespace])
  }
  return all
}

/** Remembers modules, their handlers and the subscribers. The result is `true` if the getters were made anew. */
export function snapshotStructure(store: VuexStore): () => boolean {
  const inner = privateOf(store)
  const restoreSubscribers = snapshotLists([inner._subscribers, inner._actionSubscribers])
  const parts = modulesOf(store).flatMap(([module]) => [module._children, module._rawModule])
  const saved = parts.map((part): [object, Record<string, unknown>] => [part, { ...part }])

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
    if (!changed) return false
    // A hot update registers all modules anew. It also blanks the old state's holder, which would fire every watcher.
    const { _state, _modules } = inner
    inner._state = { data: store.state }
    store.hotUpdate({ namespaced: _modules.root._rawModule.namespaced })
    if (_modules.root._rawModule.namespaced === undefined) delete _modules.root._rawModule.namespaced
    inner._state = _state
    return true
  }
}

/** Modules without a namespace keep the `commit` and `dispatch` that the store had when they were registered. */
export function rebindModules(store: VuexStore): void {
  const { commit, dispatch } = store
  for (const [{ context }, namespace] of modulesOf(store))
    if (!namespace) Object.assign(context, { commit, dispatch })
}

/** The contexts of the modules that handle a type. */
export function handlersOf(store: VuexStore, method: StoreMethod, type: string): LocalContext[] {
  const handlesIt = ([{ _rawModule }, namespace]: [Module, string]): boolean =>
    Object.entries<{ root?: boolean }>(_rawModule[method === 'commit' ? 'mutations' : 'actions'] ?? {}).some(
      ([name, handler]) => (handler.root ? name : namespace + name) === type,
    )
  return modulesOf(store).flatMap((entry) => (handlesIt(entry) ? entry[0].context : []))
}

export function typesOf(store: VuexStore, method: StoreMethod): string[] {
  return Object.keys(Reflect.get(store, tables[method]))
}

/**
 * Tells of each call that the store handles, before any handler or subscriber can change the payload or make another.
 * Vuex looks a type up in these tables whichever reference to `commit` or `dispatch` was called.
 */
export function onEveryCall(
  store: VuexStore,
  listener: (method: StoreMethod, type: string, payload: unknown) => void,
): Undo {
  const subscribers = privateOf(store)._actionSubscribers
  const subscriber = {
    before: ({ type, payload }: Record<string, any>) => listener('dispatch', type, payload),
  }
  const unsubscribe = (): void =>
    void (subscribers.includes(subscriber) && subscribers.splice(subscribers.indexOf(subscriber), 1))
  return combine(
    unsubscribe,
    overlayTables(store, {
      _mutations: (type, real) => real && [(payload: unknown) => listener('commit', type, payload), ...real],
      _actions: (_, real) => (unsubscribe(), subscribers.unshift(subscriber), real),
    }),
  )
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

export function handles(store: VuexStore, method: StoreMethod, type: string): boolean {
  return Boolean(Reflect.get(store, tables[method])[type])
}

/** Lays stand-ins over the store's tables and getters. */
export function applyOverlay(store: VuexStore, overlay: Overlay): Undo {
  const { mutation, action, module } = overlay
  return combine(
    overlayTables(store, { _mutations: mutation, _actions: action, _modulesNamespaceMap: module }),
    overlayField(store, 'getters', (real) => overlayGetters(real, overlay.getters)),
  )
}

/** While Vuex is registering modules, it sees its tables as they are. */
function overlayTables(
  store: VuexStore,
  finders: Record<string, (key: string, real?: any) => unknown>,
): Undo {
  privateOf(store)
  let registering = 0
  const cover = (find: AnyFunction) => (table: object) =>
    new Proxy(table, {
      get(_, key) {
        const real = Reflect.get(table, key)
        return registering > 0 || typeof key === 'symbol' ? real : find(key, real)
      },
    })

  return combine(
    ...Object.entries(finders).map(([field, find]) => overlayField(store, field, cover(find))),
    ...['registerModule', 'unregisterModule', 'hotUpdate'].map((method) =>
      intercept(
        store,
        method,
        (call, args) => (
          registering++,
          during(
            () => registering--,
            () => call(...args),
          )
        ),
      ),
    ),
  )
}

/** Vuex replaces these fields whenever its modules change. One overlay may lie over another. */
function overlayField(store: VuexStore, field: string, cover: (real: object) => object): Undo {
  const below = Object.getOwnPropertyDescriptor(store, field)!
  const read = (): object => (below.get ? below.get() : below.value)
  let covered = cover(read())
  Object.defineProperty(store, field, {
    configurable: true,
    get: () => covered,
    set(table) {
      if (below.set) below.set(table)
      else below.value = table
      covered = cover(read())
    },
  })
  return () => void Object.defineProperty(store, field, below)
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
