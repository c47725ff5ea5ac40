import type { App, InjectionKey, WatchOptions } from 'vue'
import { featureFor } from '../../kernel/current'
import type { Spied } from '../../kernel/spy-types'
import { refuseArguments } from '../../kernel/validate'

type Values = Record<string, unknown>
type StoreKey = string | symbol | InjectionKey<unknown>

/** A mutation or an action, as subscribers get it. */
export interface StoreCall {
  type: string
  payload?: unknown
}

export interface Commit {
  <Payload extends { type: string }>(payloadWithType: Payload, options?: object): void
  (type: string, payload?: unknown, options?: object): void
}

export interface Dispatch {
  <Payload extends { type: string }>(payloadWithType: Payload, options?: object): Promise<unknown>
  (type: string, payload?: unknown, options?: object): Promise<unknown>
}

// A method's parameters are compared loosely, so a handler may declare the state and payload that it expects.
type Handler<First> = { method(first: First, payload: unknown): unknown }['method']

/**
 * @example
 * mockStore({ from: storeOptions, state: { cart: { items: [apple] } }, stubActions: ['cart/checkout'] })
 */
export interface MockStoreOptions<State extends object> {
  /** Deep-copied; nested objects serve as modules. With `from`, merged over the real state. */
  state?: State | (() => State)
  /** What the component reads, by full name. A function is a method-style getter. */
  getters?: Values
  /** Handlers by full name, in place of the real ones. Each gets its module's state. */
  mutations?: Record<string, Handler<unknown> | Handler<NoInfer<State>>>
  /** Handlers by full name, in place of the real ones. Each gets its module's context. */
  actions?: Record<string, Handler<ActionContext<unknown, unknown>>>
  /** The app's real store options, or a function that returns them. They are never changed. */
  from?: object | (() => object)
  /** `true`, or the full names of actions that are to be recorded and not run. */
  stubActions?: boolean | string[]
  /** An injection key for `useStore(key)`, served beside the default one. */
  key?: StoreKey
}

/** What an action gets as its first argument. */
export interface ActionContext<State, RootState> {
  state: State
  getters: Values
  rootState: RootState
  rootGetters: Values
  commit: Commit
  dispatch: Dispatch
}

/**
 * An action's context whose `commit` and `dispatch` are spies that run nothing.
 *
 * @example
 * const context = mockActionContext({ state: { items: [] } })
 */
export interface MockActionContext<State, RootState> extends ActionContext<State, RootState> {
  commit: Spied<Commit>
  dispatch: Spied<Dispatch>
}

/** What `mockStore` and `injectStore` add to a Vuex store. */
export interface StoreControls {
  commit: Spied<Commit>
  dispatch: Spied<Dispatch>
  /** Puts back the state, getters, modules, subscribers, spies and records, to how they were at the start. */
  reset(): void
}

type Subscriber<State> = (call: StoreCall, state: State) => unknown

/**
 * A real Vuex store whose state and getters can be assigned.
 *
 * @example
 * const store = mockStore({ state: { count: 1 } })
 * store.state.count++
 * store.getters['cart/total'] = 3
 */
export interface MockStore<State = Values> extends StoreControls {
  readonly state: State
  readonly getters: Values
  install(app: App, key?: StoreKey): void
  replaceState(state: State): void
  watch<T>(
    getter: (state: State, getters: Values) => T,
    callback: (value: T, before: T) => void,
    options?: WatchOptions,
  ): () => void
  subscribe(subscriber: Subscriber<State>, options?: { prepend?: boolean }): () => void
  subscribeAction(
    subscriber:
      | Subscriber<State>
      | {
          before?: Subscriber<State>
          after?: Subscriber<State>
          error?(call: StoreCall, state: State, error: Error): unknown
        },
    options?: { prepend?: boolean },
  ): () => void
  registerModule(path: string | string[], module: object, options?: { preserveState?: boolean }): void
  unregisterModule(path: string | string[]): void
  hasModule(path: string | string[]): boolean
  hotUpdate(options: object): void
}

type Offer = Record<'mock' | 'get' | 'inject' | 'actionContext', (...args: unknown[]) => never>

/**
 * Makes a real Vuex store and gives it to every app in this scope. Without `from`, it accepts and records every type.
 *
 * @example
 * const store = mockStore({ state: { cart: { items: [] } }, getters: { 'cart/total': 3 } })
 */
export function mockStore<State extends object = Values>(
  options?: MockStoreOptions<State>,
): MockStore<State> {
  return featureFor<Offer>('vuex', 'mockStore()').mock(options)
}

/**
 * The Vuex store that apps in this scope get.
 *
 * @example
 * getStore().getters['user/isAdmin'] = true
 */
export function getStore<State extends object = Values>(...none: []): MockStore<State> {
  refuseArguments('getStore', none, 'To give options, use mockStore(options).')
  return featureFor<Offer>('vuex', 'getStore()').get()
}

/**
 * Gives the app's real Vuex store to every app in this scope. Its state and modules are put back after each test.
 *
 * @example
 * injectStore(store, storeKey)
 */
export function injectStore<Store extends object>(store: Store, key?: StoreKey): Store & StoreControls {
  return featureFor<Offer>('vuex', 'injectStore()').inject(store, key)
}

/**
 * A context for testing one Vuex action alone. The store matchers accept it.
 *
 * @example
 * const context = mockActionContext({ state: { items: [apple] } })
 * await actions.checkout(context)
 * expect(context).toHaveCommitted('clear')
 */
export function mockActionContext<State extends object = Values, RootState extends object = State>(options?: {
  state?: State
  getters?: Values
  rootState?: RootState
  rootGetters?: Values
}): MockActionContext<State, RootState> {
  return featureFor<Offer>('vuex', 'mockActionContext()').actionContext(options)
}
