import type { Pinia } from 'pinia'
import type { App } from 'vue'
import type { Target } from '../apps/target'
import { putBackAfterEach } from '../cleanup/lasting-mocks'
import { intercept } from '../../kernel/intercept'
import { forEachStore, isPinia, pluginsOf, storesOf } from '../../libraries/pinia'
import { providesOf } from '../../libraries/vue'
import type { Copy } from '../../libraries/libraries'
import { Holds } from '../../kernel/holds'
import type { Runtime } from '../../runtime'
import type { Scope } from '../../kernel/scope'
import { snapshotLists } from '../../kernel/snapshot-lists'
import { snapshotState } from '../../libraries/snapshot-state'
import { StoreRecorder } from '../vuex/store-recorder'
import { combine, type Undo } from '../../kernel/undo'

interface Provided {
  pinia: Pinia
  copy: Copy
  hasApp: boolean
}

/** Gives each test an active Pinia, and records the actions of every Pinia that it meets. */
export class Pinias {
  private readonly recorded = new WeakMap<Pinia, { recorder: StoreRecorder; holds: Holds }>()
  private readonly ours = new WeakSet<Pinia>()
  private readonly disposed = new WeakSet<Pinia>()
  /** The Pinia that each app without one of its own ended up with. */
  private readonly inUse = new WeakMap<App, Pinia>()

  constructor(private readonly runtime: Runtime) {}

  private get isEnabled(): boolean {
    const { options, libraries } = this.runtime
    return options.pinia && libraries.vueIsLoaded && libraries.has('pinia')
  }

  recorderOf(pinia: Pinia): StoreRecorder | undefined {
    const recorded = this.recorded.get(pinia)
    return recorded?.holds.covers(this.runtime.scope) ? recorded.recorder : undefined
  }

  piniaOf(app: App): Pinia | undefined {
    const installed: unknown = app.config.globalProperties.$pinia
    return isPinia(installed) ? installed : this.inUse.get(app)
  }

  /** At the start of a scope. An active Pinia of the user's, from a scope around this one, stays active. */
  activate(scope: Scope): void {
    if (!this.isEnabled) return
    const copy = this.runtime.libraries.newest
    const { getActivePinia, setActivePinia } = copy.get('pinia')
    const before = getActivePinia()
    scope.defer(() => {
      // A test that runs alongside may have made its own the active one.
      const isAlone = [...(scope.parent?.children ?? [])].every(
        (other) => other === scope || other.kind !== 'test',
      )
      if (isAlone) setActivePinia(before && this.disposed.has(before) ? undefined : before)
    })
    if (before && !this.ours.has(before)) this.watch(before, scope)
    else setActivePinia(this.current(copy, scope).pinia)
  }

  /** After a hook, which may have made a Pinia of the user's the active one. */
  watchActive(): void {
    const active = this.isEnabled && this.runtime.libraries.newest.get('pinia').getActivePinia()
    if (active) this.watch(active, this.runtime.scope)
  }

  equip({ app, scope, copy }: Target): void {
    const installed = this.piniaOf(app)
    if (installed) return this.watch(installed, scope)
    if (!this.isEnabled || !copy) return
    const active = copy.get('pinia').getActivePinia()
    if (active && !this.ours.has(active)) {
      this.inUse.set(app, active)
      return this.watch(active, scope)
    }
    const provided = this.current(copy, this.runtime.scope)
    provided.hasApp = true
    app.use(provided.pinia)
  }

  /** A suite's Pinia lasts only if the suite has used it; otherwise each test within gets a new one. */
  private current(copy: Copy, scope: Scope): Provided {
    const usable = (outer: Scope): boolean => {
      const provided = outer.own<Provided>(this)
      return (
        provided?.copy === copy &&
        (outer === scope ||
          provided.hasApp ||
          storesOf(provided.pinia).size + pluginsOf(provided.pinia).length > 1)
      )
    }
    return scope.chain.find(usable)?.own<Provided>(this) ?? scope.set(this, this.create(copy, scope))
  }

  private create(copy: Copy, scope: Scope): Provided {
    const { createPinia, disposePinia, getActivePinia, setActivePinia } = copy.get('pinia')
    const pinia = createPinia()
    this.ours.add(pinia)
    pinia.install(this.createContext(copy))
    scope.defer(() => {
      // The next file may share this copy of Pinia, and would take an active one for the user's.
      if (getActivePinia() === pinia) setActivePinia(undefined)
      this.disposed.add(pinia)
      disposePinia(pinia)
    })
    this.watch(pinia, scope)
    putBackAfterEach(scope, () => snapshotPinia(pinia, copy))
    return { pinia, copy, hasApp: false }
  }

  /** Until a real app comes, a store's `inject()` and `useRouter()` look here. */
  private createContext(copy: Copy): App {
    const app = copy.get('vue').createApp({})
    this.runtime.routers.provideLazily(app, copy)
    intercept(app, 'runWithContext', (call, args) => {
      this.runtime.injections.giveTo(providesOf(app))
      return call(...args)
    })
    return app
  }

  private watch(pinia: Pinia, scope: Scope): void {
    if (!this.recorded.has(pinia)) {
      const recorder = new StoreRecorder(this.runtime)
      this.recorded.set(pinia, { recorder, holds: new Holds(() => recordActions(pinia, recorder)) })
    }
    this.recorded.get(pinia)!.holds.add(scope)
  }
}

function recordActions(pinia: Pinia, recorder: StoreRecorder): Undo {
  const stops: Undo[] = []
  const stopVisiting = forEachStore(pinia, (store) => {
    stops.push(
      store.$onAction(
        ({ name, args }) => recorder.add('dispatch', `${store.$id}/${name}`, args, store[name]),
        true,
      ),
    )
  })
  return () => combine(stopVisiting, ...stops)()
}

function snapshotPinia(pinia: Pinia, copy: Copy): Undo {
  const stores = storesOf(pinia)
  const before = new Set(stores.values())
  const restore = combine(
    snapshotState(pinia.state.value, copy.get('vue')),
    snapshotLists([pluginsOf(pinia)]),
  )
  return () => {
    for (const store of stores.values()) if (!before.has(store)) store.$dispose()
    restore()
  }
}
