import { canUse, type Target } from '../apps/target'
import { putBackAfterEach } from '../cleanup/lasting-mocks'
import { replace, type AnyFunction } from '../../kernel/intercept'
import { propertyOf, providesOf, rawOf, type Instance } from '../../libraries/vue'
import { asMutation, handles, isVuexStore, type VuexStore } from '../../libraries/vuex'
import type { Copy } from '../../libraries/libraries'
import { Holds } from '../../kernel/holds'
import type { Runtime } from '../../runtime'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'
import { validate } from '../../kernel/validate'
import { copyState, copyStoreOptions, mergeState } from './copy-store-options'
import type { Overrides } from './create-overlay'
import { storeRules } from './option-rules'
import { StoreRecorder } from './store-recorder'
import { TestStore } from './test-store'
import type { MockStoreOptions } from './types'

type Key = string | symbol

interface Provided {
  store: VuexStore
  copy: Copy
  key?: Key
  isDefault: boolean
}

interface Recorded {
  recorder: StoreRecorder
  holds: Holds
  test?: TestStore
}

/** Makes the tests' Vuex stores, gives them to apps, and knows every store that is being recorded. */
export class Stores {
  private readonly recorded = new WeakMap<object, Recorded>()

  constructor(private readonly runtime: Runtime) {}

  recorderOf(store: object): StoreRecorder | undefined {
    const recorded = this.recorded.get(rawOf(store))
    return recorded?.holds.covers(this.runtime.scope) ? recorded.recorder : undefined
  }

  mock(options: MockStoreOptions<object> = {}): VuexStore {
    this.runtime.libraries.require('vuex', 'mockStore()')
    if (isVuexStore(options))
      throw new TypeError('mockStore() takes options, but got a store.\nUse injectStore(store).')
    validate('mockStore', options, storeRules)
    return this.create(options, this.runtime.libraries.newest, false).store
  }

  get(): VuexStore {
    this.runtime.libraries.require('vuex', 'getStore()')
    return this.current(this.runtime.libraries.newest).store
  }

  inject(store: unknown, key?: Key): VuexStore {
    if (!isVuexStore(store)) {
      throw new TypeError(
        "injectStore() takes the result of Vuex's createStore().\nTo pass store options, use mockStore({ from: options }).",
      )
    }
    validate('injectStore', { key }, storeRules)
    const copy = this.runtime.libraries.newest
    const known = this.recorded.get(store)
    if (known?.test) known.holds.add(this.runtime.scope)
    else this.manage(store, { from: {} }, copy)
    return this.provide({ store, copy, key, isDefault: false }).store
  }

  /** For an object that tells `recorder` of its calls by itself. */
  register(subject: object, recorder: StoreRecorder): void {
    this.record(subject, { recorder }, () => () => {}).holds.add(this.runtime.scope)
  }

  /** Records the app's own stores, and gives it the test's under each key that it leaves free. */
  equip(target: Target): void {
    const { app, scope, copy } = target
    const { libraries, options } = this.runtime
    if (!libraries.has('vuex')) return
    const provides = providesOf(app)
    const { globalProperties } = app.config
    const own = [globalProperties.$store, ...Reflect.ownKeys(provides).map((key) => provides[key])].filter(
      isVuexStore,
    )
    for (const store of own) this.watch(store, scope)

    const provided = this.runtime.scope.chain.flatMap((outer) => outer.own<Provided[]>(this) ?? [])
    for (const mock of provided) {
      if (mock.key && !(mock.key in provides) && canUse(target, mock, 'store'))
        provides[mock.key] = mock.store
    }
    if (own.length > 0) return
    if (provided[0]?.isDefault === false ? !canUse(target, provided[0], 'store') : !options.store || !copy)
      return
    const { store } = this.current(copy!)
    provides.store ??= store
    globalProperties.$store ??= store
  }

  /** Test Utils' `global.mocks` can hold a real store too. */
  watchMocked(view: Instance, scope: Scope): void {
    const store = propertyOf(view, '$store')
    if (isVuexStore(store)) this.watch(rawOf(store), scope)
  }

  private current(copy: Copy): Provided {
    const found = this.runtime.scope.find<Provided[]>(this)?.[0]
    return found && (!found.isDefault || found.copy === copy) ? found : this.create({}, copy, true)
  }

  private provide(provided: Provided): Provided {
    this.runtime.scope.list<Provided>(this).unshift(provided)
    return provided
  }

  private create(options: MockStoreOptions<object>, copy: Copy, isDefault: boolean): Provided {
    const from = typeof options.from === 'function' ? options.from() : options.from
    if (isVuexStore(from))
      throw new TypeError(
        'mockStore: option "from" takes store options, but got a store.\nUse injectStore(store).',
      )
    if (options.from && !from)
      throw new TypeError('mockStore: the function given as "from" must return store options.')
    const state = copyState(options.state)
    const store = copy
      .get('vuex')
      .createStore({ ...(from ? copyStoreOptions(from) : { state }), devtools: false })
    if (from) asMutation(store, () => mergeState(store.state, state))
    this.manage(store, options, copy)
    const unknown =
      Array.isArray(options.stubActions) &&
      options.stubActions.find((type) => !handles(store, 'dispatch', type))
    if (unknown)
      throw new Error(
        `mockStore: "stubActions" names "${unknown}", but the store has no such action.\nUse its full name, namespace included.`,
      )
    return this.provide({ store, copy, key: options.key as Key | undefined, isDefault })
  }

  private manage(store: VuexStore, options: MockStoreOptions<object>, copy: Copy): void {
    const { runtime } = this
    const vue = copy.get('vue')
    const mapOf = <T>(given: object = {}): Map<string, T> => new Map(Object.entries(given))
    const overrides: Overrides = {
      getters: vue.shallowReactive(mapOf(options.getters)),
      mutations: mapOf<AnyFunction>(options.mutations),
      actions: mapOf<AnyFunction>(options.actions),
      stubActions: options.stubActions ?? false,
      isOpen: !options.from,
    }
    const recorder = new StoreRecorder(runtime)
    const test = new TestStore(runtime, store, recorder, overrides, vue)
    this.record(store, { recorder, test }, () => {
      const uninstall = test.install()
      const restore = test.snapshot()
      const reset = (): void => {
        restore()
        recorder.clear()
      }
      return combine(() => this.recorded.delete(store), uninstall, replace(store, 'reset', reset), restore)
    }).holds.add(runtime.scope)
    putBackAfterEach(runtime.scope, () => test.snapshot())
  }

  private record(subject: object, parts: Omit<Recorded, 'holds'>, start: () => Undo): Recorded {
    const recorded = { ...parts, holds: new Holds(start) }
    this.recorded.set(subject, recorded)
    return recorded
  }

  private watch(store: VuexStore, scope: Scope): void {
    const recorder = new StoreRecorder(this.runtime)
    const subscribe = (): Undo =>
      combine(
        store.subscribe(({ type, payload }) => recorder.add('commit', type, [payload], store.commit), {
          prepend: true,
        }),
        store.subscribeAction(
          ({ type, payload }) => recorder.add('dispatch', type, [payload], store.dispatch),
          { prepend: true },
        ),
      )
    ;(this.recorded.get(store) ?? this.record(store, { recorder }, subscribe)).holds.add(scope)
  }
}
