import { during, intercept, replace, type AnyFunction } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Spy } from '../../kernel/spies'
import type { Frame } from '../../kernel/stack'
import { combine, type Undo } from '../../kernel/undo'
import { readStoreCall, recordStoreCall, type StoreMethod } from '../../libraries/call'
import type { Modules } from '../../libraries/libraries'
import { snapshotState } from '../../libraries/snapshot-state'
import { rawOf } from '../../libraries/vue'
import {
  applyOverlay,
  asMutation,
  handles,
  rebindModules,
  relaxStrictMode,
  snapshotStructure,
  type VuexStore,
} from '../../libraries/vuex'
import type { StoreOptions } from './copy-store-options'
import { createOverlay, type Overrides } from './overrides'

const isReactivity = ({ file }: Frame): boolean =>
  /\/node_modules\/.*\b(?:vuex?|reactivity|runtime-core|runtime-dom)\b[^/]*$/.test(file)

/** What `mockStore` and `injectStore` make of a real store: `commit` and `dispatch` are spies, and all about it can be put back. */
export class MockedStore {
  /** A spy has recorded the call that the store is about to handle. */
  isRecorded = false
  private readonly spies: Spy[] = []
  /** For watchers, and for the state objects of modules that were registered later. */
  private readonly undos: Undo[] = []
  /** Modules that a file registered as it was loaded. It will not do so again for the next test. */
  private readonly lasting: [path: string | string[], module: object][] = []

  constructor(
    private readonly kernel: Services,
    private readonly store: VuexStore,
    readonly overrides: Overrides,
    private readonly vue: Modules['vue'],
  ) {}

  install(): Undo {
    const { store, kernel } = this
    const { commit, dispatch } = store
    const undo = combine(
      () => rebindModules(store),
      applyOverlay(store, createOverlay(store, this.overrides)),
      // The test may arrange the state as it likes; the app may not.
      store.strict ? relaxStrictMode(store, () => kernel.callers.origin(isReactivity).isTest) : () => {},
      this.spyOn('commit', commit),
      this.spyOn('dispatch', (...args) => dispatch(...args) ?? Promise.resolve()),
      intercept(store, 'watch', (call, args) => {
        const stop = call(...args)
        this.undos.push(stop)
        return stop
      }),
      intercept(store, 'registerModule', (call, [path, module, ...rest]) => {
        this.remember(module)
        if (kernel.callers.isLoadingModule()) this.lasting.push([path, module])
        return call(path, module, ...rest)
      }),
      () => this.undoFrom(0),
    )
    rebindModules(store)
    return undo
  }

  snapshot(): () => boolean {
    const { store } = this
    const { getters } = this.overrides
    const state = rawOf(store.state)
    const givenGetters = new Map(rawOf(getters))
    const { length } = this.undos
    let restoreState = snapshotState(state, this.vue)
    let restoreStructure = snapshotStructure(store)
    const restoreSpies = this.spies.map((spy) => spy.snapshot())
    return () => {
      let changed = rawOf(store.state) !== state
      asMutation(store, () => {
        this.undoFrom(length)
        if (changed) store.replaceState(state)
        changed = restoreState() || changed
      })
      // Clearing the map has every reader of a getter look it up again.
      if (restoreStructure()) getters.set('', true).clear()
      for (const name of getters.keys()) if (!givenGetters.has(name)) getters.delete(name)
      for (const [name, value] of givenGetters) getters.set(name, value)
      for (const [path, module] of this.lasting.filter(([at]) => !store.hasModule(at))) {
        store.registerModule(path, module)
        this.undos.length = length
        ;[restoreState, restoreStructure] = [snapshotState(state, this.vue), snapshotStructure(store)]
      }
      for (const restore of restoreSpies) restore()
      return changed
    }
  }

  /** Vuex uses the very object that a module gives as its state. */
  private remember({ state, modules = {} }: StoreOptions): void {
    if (typeof state === 'object' && state) this.undos.push(snapshotState(state, this.vue))
    for (const module of Object.values(modules)) this.remember(module)
  }

  private undoFrom(start: number): void {
    combine(...this.undos.splice(start))()
  }

  private spyOn(method: StoreMethod, real: AnyFunction): Undo {
    const { store, kernel } = this
    const behaviour = (...args: unknown[]): unknown => {
      this.isRecorded = true
      return during(
        () => (this.isRecorded = false),
        () => real(...args),
      )
    }
    const spy = kernel.spies.create(behaviour, (args) => {
      const call = readStoreCall(method, args)
      const ignored = handles(store, method, call.name)
        ? undefined
        : `the store has no such ${method === 'commit' ? 'mutation' : 'action'}`
      recordStoreCall(kernel, store, { ...call, ignored }, store[method])
    })
    this.spies.push(spy)
    return combine(spy.release, replace(store, method, spy.fn))
  }
}
