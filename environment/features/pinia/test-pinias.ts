import type { Pinia } from 'pinia'
import type { Scope } from '../../kernel/scope'
import type { Copy } from '../../libraries/libraries'
import { beforeUseStore, insideOf } from '../../libraries/pinia'
import { installInEmptyApp } from './empty-apps'
import type { Needs } from './needs'
import { NewStores } from './new-stores'
import type { RecordedActions } from './recorded-actions'
import { snapshotPinia } from './snapshot-pinia'

/** The Pinia that a scope has for one copy of the library. */
interface Provided {
  pinia: Pinia
  hasApp: boolean
  /** Made by `mockPinia`. */
  isMock: boolean
}

const hasMock = Symbol('mockPinia was called')

/** Makes the tests' Pinias, and decides which Pinia is active: the user's own, a mock, or a fresh one. */
export class TestPinias {
  readonly newStores: NewStores
  readonly ours = new WeakSet<Pinia>()

  constructor(
    private readonly needs: Needs,
    private readonly actions: RecordedActions,
  ) {
    this.newStores = new NewStores(needs, () => this.adoptActive())
  }

  get isEnabled(): boolean {
    const { kernel, libraries, givesDefault } = this.needs
    return Boolean(givesDefault || kernel.scope.find(hasMock)) && libraries.areInUse && libraries.has('pinia')
  }

  /** Records the Pinia that the user has made active, and installs it in an app if it has none. */
  adoptActive(given?: Copy): void {
    if (!this.isEnabled) return
    const copy = given ?? this.needs.libraries.newest
    const active = this.needs.activeIn(copy)
    if (!active) return
    installInEmptyApp(this.needs, active, copy, this.ours.has(active))
    this.actions.record(active, this.needs.kernel.scope)
  }

  createMock(copy: Copy, scope: Scope): Pinia {
    scope.set(hasMock, true)
    return this.create(copy, scope, true).pinia
  }

  /** For an app that brings no Pinia: the user's active one, or else the test's. */
  forApp(copy: Copy | undefined): Pinia | undefined {
    if (!this.isEnabled || !copy) return undefined
    const active = this.needs.activeIn(copy)
    if (active && !this.ours.has(active)) return active
    return Object.assign(this.current(copy, this.needs.kernel.scope), { hasApp: true }).pinia
  }

  /** Makes a Pinia active for a scope. An active Pinia of the user's, from a scope around this one, stays active. */
  activate(copy: Copy, scope: Scope): void {
    this.newStores.follow(copy)
    const { setActivePinia } = copy.get('pinia')
    const before = this.needs.activeIn(copy)
    scope.defer(() => {
      // A concurrent test may have made its own Pinia the active one.
      const isAlone = [...(scope.parent?.children ?? [])].every(
        (other) => other === scope || other.kind !== 'test',
      )
      if (isAlone) setActivePinia(before && insideOf(before)._e.active ? before : undefined)
    })
    const isUsers = before && !this.ours.has(before)
    if (isUsers && !this.ownOf(scope, copy)?.isMock) this.adoptActive(copy)
    else setActivePinia(this.current(copy, scope).pinia)
  }

  private ownOf(scope: Scope, copy: Copy): Provided | undefined {
    return scope.own<Map<Copy, Provided>>(this)?.get(copy)
  }

  /** If a `beforeAll` has used its Pinia, the tests within share that one. Otherwise each test gets a new one. */
  private current(copy: Copy, scope: Scope): Provided {
    // A Pinia of ours begins with one plugin, which records actions.
    const isUsed = ({ hasApp, isMock, pinia }: Provided): boolean =>
      isMock || hasApp || insideOf(pinia)._s.size + insideOf(pinia)._p.length > 1
    const found = scope.chain
      .map((outer) => this.ownOf(outer, copy))
      .find((one, depth) => one && (depth === 0 || isUsed(one)))
    return found ?? this.create(copy, scope, false)
  }

  private create(copy: Copy, scope: Scope, isMock: boolean): Provided {
    const { createPinia, disposePinia, setActivePinia } = copy.get('pinia')
    const pinia = this.newStores.unseen(createPinia)
    this.ours.add(pinia)
    beforeUseStore(pinia, () => this.installPluginsEarly(copy), { takesOver: isMock })
    installInEmptyApp(this.needs, pinia, copy, true)
    scope.defer(() => {
      // The next file may share this copy of Pinia, and would take an active Pinia for the user's.
      if (this.needs.activeIn(copy) === pinia) setActivePinia(undefined)
      disposePinia(pinia)
    })
    this.actions.record(pinia, scope)
    this.needs.kernel.putBackAfterEach(() => snapshotPinia(pinia, copy.get('vue')), scope)
    const provided = { pinia, hasApp: false, isMock }
    scope.set(this, new Map(scope.own<Map<Copy, Provided>>(this)).set(copy, provided))
    return provided
  }

  /** One of the test's plugins may be a Pinia. A store that is used before any mount must then get that Pinia. */
  private installPluginsEarly(copy: Copy): void {
    if (!this.needs.hasPluginsToInstall() || copy.get('vue').hasInjectionContext()) return
    this.needs.standInApp(copy)
    this.adoptActive()
  }
}
