import type { App } from 'vue'
import { Holds } from '../../kernel/holds'
import { replace, type AnyFunction } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import { combine } from '../../kernel/undo'
import { validate } from '../../kernel/validate'
import { canUse, type AppHooks } from '../../libraries/app-hooks'
import { recordStoreCall, type Call, type StoreMethod } from '../../libraries/call'
import type { Copy, Libraries } from '../../libraries/libraries'
import { snapshotState } from '../../libraries/snapshot-state'
import { noteUse } from '../../libraries/uses'
import { propertyOf, providesOf, rawOf } from '../../libraries/vue'
import { asMutation, handles, isVuexStore, onEveryCall, typesOf, type VuexStore } from '../../libraries/vuex'
import { createActionContext } from './action-context'
import type { MockStoreOptions } from './api'
import { copyState, copyStoreOptions, mergeState } from './copy-store-options'
import { MockedStore } from './mocked-store'
import { storeRules, type VuexOptions } from './options'

type Key = string | symbol

interface Provided {
  store: VuexStore
  copy: Copy
  key?: Key
  isDefault: boolean
}

function storesOf(app: App): VuexStore[] {
  const provides = providesOf(app)
  return [
    app.config.globalProperties.$store,
    ...Reflect.ownKeys(provides).map((key) => provides[key]),
  ].filter(isVuexStore)
}

/** Makes the tests' Vuex stores, gives them to apps, and knows every store that is being recorded. */
export function vuex(kernel: Services, libraries: Libraries, options: VuexOptions) {
  const recorded = new WeakMap<object, Holds>()
  const managed = new WeakMap<object, { mocked: MockedStore; holds: Holds }>()
  const list = Symbol('stores')

  function record(store: VuexStore, scope: Scope): void {
    function onCall(kind: StoreMethod, name: string, payload: unknown): void {
      const { mocked } = managed.get(store) ?? {}
      if (mocked?.isRecorded) mocked.isRecorded = false
      else recordStoreCall(kernel, store, { kind, name, args: [payload] }, store[kind])
    }
    if (!recorded.has(store)) recorded.set(store, new Holds(() => onEveryCall(store, onCall)))
    recorded.get(store)!.add(scope)
  }

  /** The result is to be called once the store is as its tests are to find it. */
  function manage(store: VuexStore, given: MockStoreOptions<object>, copy: Copy): () => void {
    const vue = copy.get('vue')
    const mapOf = <T>(entries: object = {}): Map<string, T> => new Map(Object.entries(entries))
    const overrides = {
      getters: vue.shallowReactive(mapOf(given.getters)),
      mutations: mapOf<AnyFunction>(given.mutations),
      actions: mapOf<AnyFunction>(given.actions),
      stubActions: given.stubActions ?? false,
      isOpen: !given.from,
    }
    const mocked = new MockedStore(kernel, store, overrides, vue)
    const holds = new Holds(() => combine(() => managed.delete(store), mocked.install()))
    managed.set(store, { mocked, holds })
    holds.add(kernel.scope)
    record(store, kernel.scope)
    return () => {
      const restore = mocked.snapshot()
      holds.onRelease(replace(store, 'reset', () => void (restore(), kernel.scope.log.clear(store))))
      kernel.scope.defer(restore)
      kernel.putBackAfterEach(() => mocked.snapshot())
    }
  }

  function create(given: MockStoreOptions<object>, copy: Copy, isDefault: boolean): VuexStore {
    const from = typeof given.from === 'function' ? given.from() : given.from
    if (isVuexStore(from))
      throw new TypeError(
        'mockStore: option "from" takes store options, but got a store.\nUse injectStore(store).',
      )
    if (given.from && !from)
      throw new TypeError('mockStore: the function given as "from" must return store options.')
    const putBackShared = (shared: object): void => kernel.scope.defer(snapshotState(shared, copy.get('vue')))
    const state = copyState(given.state, putBackShared)
    let settle!: () => void
    // As the first plugin, so that the app's own find the given state and stubs.
    const first = (store: VuexStore): void => {
      if (from) asMutation(store, () => mergeState(store.state, state))
      settle = manage(store, given, copy)
    }
    const plugins = [first, ...(from?.plugins ?? [])]
    const store = copy.get('vuex').createStore({
      ...(from ? copyStoreOptions(from, putBackShared) : { state }),
      plugins,
      devtools: false,
    })
    settle()
    const unknown =
      Array.isArray(given.stubActions) && given.stubActions.find((type) => !handles(store, 'dispatch', type))
    if (unknown)
      throw new Error(
        `mockStore: "stubActions" names "${unknown}", but the store has no such action.\nUse its full name, namespace included.`,
      )
    return kernel.scope.add<Provided>(list, { store, copy, key: given.key as Key | undefined, isDefault })
      .store
  }

  function current(copy: Copy): VuexStore {
    const [found] = kernel.scope.all<Provided>(list)
    return found && (!found.isDefault || found.copy === copy) ? found.store : create({}, copy, true)
  }

  const appHooks: AppHooks = {
    /** Records the app's own stores, and gives it the test's under each key that it leaves free. */
    equip(target) {
      const { app, scope, copy } = target
      if (!libraries.has('vuex')) return
      const provides = providesOf(app)
      const { globalProperties } = app.config
      const own = storesOf(app)
      for (const store of own) record(store, scope)

      const mocks = kernel.scope.all<Provided>(list)
      for (const mock of mocks)
        if (mock.key && !(mock.key in provides) && canUse(target, mock, 'store'))
          provides[mock.key] = mock.store
      const isWanted = (): unknown =>
        mocks[0]?.isDefault === false ? canUse(target, mocks[0], 'store') : options.store && copy
      if (own.length === 0 && isWanted()) {
        provides.store ??= current(copy!)
        globalProperties.$store ??= current(copy!)
      }
      for (const store of storesOf(app)) noteUse(scope, 'store', rawOf(store))
    },

    /** Test Utils' `global.mocks` can hold a real store too. */
    afterView({ scope }, view) {
      const store = propertyOf(view, '$store')
      if (!isVuexStore(store)) return
      record(rawOf(store), scope)
      noteUse(scope, 'store', rawOf(store))
    },
  }

  return {
    appHooks,

    mock(given: MockStoreOptions<object> = {}): VuexStore {
      libraries.require('vuex', 'mockStore()')
      if (isVuexStore(given))
        throw new TypeError('mockStore() takes options, but got a store.\nUse injectStore(store).')
      validate('mockStore', given, storeRules)
      return create(given, libraries.newest, false)
    },

    get(): VuexStore {
      libraries.require('vuex', 'getStore()')
      return current(libraries.newest)
    },

    inject(store: unknown, key?: Key): VuexStore {
      if (!isVuexStore(store))
        throw new TypeError(
          "injectStore() takes the result of Vuex's createStore().\nTo pass store options, use mockStore({ from: options }).",
        )
      validate('injectStore', { key }, storeRules)
      const copy = libraries.newest
      if (!managed.has(store)) manage(store, { from: {} }, copy)()
      managed.get(store)!.holds.add(kernel.scope)
      record(store, kernel.scope)
      return kernel.scope.add<Provided>(list, { store, copy, key, isDefault: false }).store
    },

    actionContext(given: Record<string, unknown> = {}): object {
      const context = createActionContext(kernel, libraries, given)
      recorded
        .set(context, new Holds(() => () => {}))
        .get(context)!
        .add(kernel.scope)
      return context
    },

    /** `undefined` for a store that is not being recorded. */
    callsOf(store: object, kind: StoreMethod): Call[] | undefined {
      if (!recorded.get(rawOf(store))?.covers(kernel.scope)) return undefined
      return kernel.scope.log.read<Call>(rawOf(store)).filter((call) => call.kind === kind)
    },

    /** The types that a store has, and whether it accepts no others. */
    namesOf(store: object, kind: StoreMethod): { names: string[]; areAll: boolean } {
      const { overrides } = managed.get(rawOf(store))?.mocked ?? {}
      const given = [...(overrides?.[kind === 'commit' ? 'mutations' : 'actions'].keys() ?? [])]
      const isReal = isVuexStore(store)
      return {
        names: [...given, ...(isReal ? typesOf(store, kind) : [])],
        areAll: isReal && !overrides?.isOpen,
      }
    },
  }
}
