import type { AnyFunction } from '../../kernel/intercept'
import { contextOf, handlersOf, type LocalContext, type Overlay, type VuexStore } from '../../libraries/vuex'
import { readStoreCall, type StoreMethod } from '../../libraries/call'

export interface Overrides {
  getters: Map<string, unknown>
  mutations: Map<string, AnyFunction>
  actions: Map<string, AnyFunction>
  stubActions: boolean | string[]
  /** There is no real store behind the mock, so every type and namespace is accepted. */
  isOpen: boolean
}

const namespaceOf = (type: string): string => type.slice(0, type.lastIndexOf('/') + 1)

function stateAt(store: VuexStore, namespace: string): unknown {
  const keys = namespace.split('/').slice(0, -1)
  return keys.reduce(
    (state: any, key) => (state != null && Object.hasOwn(state, key) ? state[key] : undefined),
    store.state,
  )
}

/** What a namespaced module would offer, made from the state and getters under that name. */
function contextWithoutModule(store: VuexStore, namespace: string): LocalContext {
  const scoped =
    (method: 'commit' | 'dispatch') =>
    (...args: any[]) => {
      const {
        name: type,
        args: [payload],
      } = readStoreCall(method, args)
      const options = args[typeof args[0] === 'object' ? 1 : 2]
      const rest = options ? [payload, options] : args.length > 1 || payload !== undefined ? [payload] : []
      return store[method](options?.root ? type : namespace + type, ...rest)
    }
  return {
    get state() {
      return stateAt(store, namespace) ?? missingState(namespace)
    },
    getters: new Proxy({}, { get: (_, name) => store.getters[namespace + String(name)] }),
    commit: scoped('commit'),
    dispatch: scoped('dispatch'),
  }
}

/** Fails only on use, since `mapState` may want nothing but getters, and a handler may ignore its state. */
function missingState(namespace: string): object {
  const fail = (_: object, key: string | symbol): undefined => {
    if (typeof key === 'symbol' || key.startsWith('__v_')) return undefined
    const shape = namespace
      .split('/')
      .slice(0, -1)
      .reduceRight((inner, name) => `{ ${name}: ${inner} }`, `{ ${key}: … }`)
    throw new Error(
      `The mock store has no state for the module "${namespace.slice(0, -1)}".\nGive it some: mockStore({ state: ${shape} })`,
    )
  }
  return new Proxy({}, { get: fail, set: (target, key) => Boolean(fail(target, key)) })
}

/** Decides, for each type and namespace, between the test's stand-in, the real thing, and doing nothing. */
export function createOverlay(
  store: VuexStore,
  { getters, mutations, actions, stubActions, isOpen }: Overrides,
): Overlay {
  /** A handler takes the place of each real one of its type; with none, its namespace says whose it is. */
  const contextsFor = (method: StoreMethod, type: string): LocalContext[] => {
    const owners = handlersOf(store, method, type)
    return owners.length > 0 ? owners : [(namespaceOf(type) && contextOf(store, namespaceOf(type))) || store]
  }
  const isNamed = (namespace: string): boolean =>
    [getters, mutations, actions].some((given) =>
      [...given.keys()].some((name) => name.startsWith(namespace)),
    )

  return {
    getters,
    mutation(type, real) {
      const handler = mutations.get(type)
      if (handler)
        return contextsFor('commit', type).map(
          (local) => (payload) => handler.call(store, local.state, payload),
        )
      return real ?? (isOpen ? [() => {}] : undefined)
    },
    action(type, real) {
      const handler = actions.get(type)
      const isStubbed = Array.isArray(stubActions) ? stubActions.includes(type) : stubActions && !handler
      if ((isStubbed && (real || handler)) || (isOpen && !real && !handler)) return [() => Promise.resolve()]
      if (!handler) return real
      return contextsFor('dispatch', type).map((local) => (payload) => {
        const { state, getters: own, commit, dispatch } = local
        const context = {
          state,
          getters: own,
          commit,
          dispatch,
          rootState: store.state,
          rootGetters: store.getters,
        }
        return Promise.resolve(handler.call(store, context, payload))
      })
    },
    module(namespace, real) {
      const isKnown = isOpen || isNamed(namespace)
      return real ?? (isKnown ? { context: contextWithoutModule(store, namespace) } : undefined)
    },
  }
}
