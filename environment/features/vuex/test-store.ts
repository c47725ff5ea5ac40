import { intercept, replace, type AnyFunction } from '../../kernel/intercept'
import { rawOf } from '../../libraries/vue'
import {
  applyOverlay,
  asMutation,
  handles,
  rebuild,
  snapshotStructure,
  type VuexStore,
} from '../../libraries/vuex'
import type { Modules } from '../../libraries/libraries'
import { readStoreCall } from '../../libraries/call'
import type { Spy } from '../../kernel/spies'
import type { Runtime } from '../../runtime'
import { combine, type Undo } from '../../kernel/undo'
import { createOverlay, type Overrides } from './create-overlay'
import { snapshotState } from '../../libraries/snapshot-state'
import type { StoreMethod, StoreRecorder } from './store-recorder'

/** Drives a real Vuex store for tests: `commit` and `dispatch` become spies, and all about it can be put back. */
export class TestStore {
  private readonly spies: Spy[] = []
  private readonly watchers = new Set<Undo>()

  constructor(
    private readonly runtime: Runtime,
    readonly store: VuexStore,
    private readonly recorder: StoreRecorder,
    private readonly overrides: Overrides,
    private readonly vue: Modules['vue'],
  ) {}

  install(): Undo {
    const { store } = this
    const { commit, dispatch } = store
    const undo = combine(
      () => this.overrides.isOpen || rebuild(store),
      applyOverlay(store, createOverlay(store, this.overrides)),
      this.spyOn('commit', commit),
      this.spyOn('dispatch', (...args) => dispatch(...args) ?? Promise.resolve()),
      intercept(store, 'watch', (call, args) => {
        const stop = call(...args)
        this.watchers.add(stop)
        return stop
      }),
    )
    // Real modules hold on to the `commit` and `dispatch` that they were registered with.
    if (!this.overrides.isOpen) rebuild(store)
    return undo
  }

  snapshot(): Undo {
    const { store, vue } = this
    const { getters } = this.overrides
    const state = rawOf(store.state)
    const givenGetters = new Map(rawOf(getters))
    const watchers = new Set(this.watchers)
    const restoreState = snapshotState(state, vue)
    const restoreRest = combine(snapshotStructure(store), ...this.spies.map((spy) => spy.snapshot()))
    return () => {
      for (const stop of this.watchers) if (!watchers.has(stop) && this.watchers.delete(stop)) stop()
      asMutation(store, () => {
        if (rawOf(store.state) !== state) store.replaceState(state)
        restoreState()
      })
      for (const name of getters.keys()) if (!givenGetters.has(name)) getters.delete(name)
      for (const [name, value] of givenGetters) getters.set(name, value)
      restoreRest()
    }
  }

  private spyOn(method: StoreMethod, behaviour: AnyFunction): Undo {
    const { store, recorder } = this
    const spy = this.runtime.spies.create(behaviour, (args) => {
      const [type, payload] = readStoreCall(args)
      const ignored = handles(store, method, type)
        ? undefined
        : `the store has no such ${method === 'commit' ? 'mutation' : 'action'}`
      recorder.add(method, type, [payload], store[method], ignored)
    })
    this.spies.push(spy)
    return combine(spy.release, replace(store, method, spy.fn))
  }
}
