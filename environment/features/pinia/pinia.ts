import type { Pinia } from 'pinia'
import type { App } from 'vue'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import type { StartTracking } from '../../kernel/tracker'
import { attempt, type Undo } from '../../kernel/undo'
import { validate } from '../../kernel/validate'
import type { AppHooks } from '../../libraries/app-hooks'
import type { Framework } from '../../libraries/framework'
import type { Libraries } from '../../libraries/libraries'
import { insideOf, isPinia } from '../../libraries/pinia'
import { noteUse } from '../../libraries/uses'
import type { MockPiniaOptions } from './api'
import type { Needs } from './needs'
import { mockRules, type PiniaOptions } from './options'
import { RecordedActions } from './recorded-actions'
import { snapshotPinia } from './snapshot-pinia'
import { StoreOverrides } from './store-overrides'
import { TestPinias } from './test-pinias'

/** A mock that a `describe` body made must not stay active while the next body runs. */
const afterBody: StartTracking = (scope) => ({
  revert() {},
  setAside: () => (scope.own<Undo>(afterBody)?.(), () => {}),
})

/** Records the Pinia that an app brings, or else gives the app the test's Pinia. */
function equipApps(pinias: TestPinias, actions: RecordedActions) {
  /** The user's active Pinia, for each app that uses it without having installed it. */
  const inUse = new WeakMap<App, Pinia>()
  const piniaOf = (app: App): Pinia | undefined =>
    [app.config.globalProperties.$pinia, inUse.get(app)].find(isPinia)

  const appHooks: AppHooks = {
    equip({ app, scope, copy }) {
      const own = piniaOf(app)
      const one = own ?? pinias.forApp(copy)
      if (!one) return
      if (!own && pinias.ours.has(one)) app.use(one)
      else if (!own) inUse.set(app, one)
      actions.record(one, scope)
      noteUse(scope, 'Pinia', one)
    },
    forPlugins: {
      $pinia(target) {
        const one = pinias.forApp(target.copy)
        // A store that the plugin uses must be able to inject what the plugin provides.
        if (one && pinias.ours.has(one) && !target.isStandIn) insideOf(one)._a = target.app
        return one
      },
    },
  }
  return { appHooks, piniaOf }
}

/** Gives each test an active Pinia, and records the actions of every Pinia that it meets. */
export function pinia(
  kernel: Services,
  libraries: Libraries,
  options: PiniaOptions & { dispose: boolean },
  { standInApp, hasPluginsToInstall }: Pick<Needs, 'standInApp' | 'hasPluginsToInstall'>,
  mute: <T>(work: () => T) => T,
  framework?: Framework,
) {
  const needs: Needs = {
    kernel,
    libraries,
    givesDefault: Boolean(options.pinia),
    disposes: options.dispose,
    standInApp,
    hasPluginsToInstall,
    // A mock of `inject` may give anything.
    activeIn: (copy) => [mute(copy.get('pinia').getActivePinia)].find(isPinia),
  }
  const actions = new RecordedActions(kernel)
  const pinias = new TestPinias(needs, actions)
  const { newStores } = pinias
  let hasBegun = false

  function mock(given: MockPiniaOptions = {}): Pinia {
    libraries.require('pinia', 'mockPinia()')
    if (isPinia(given))
      throw new TypeError('mockPinia() takes options, but got a Pinia.\nUse setActivePinia(pinia).')
    validate('mockPinia', given, mockRules)
    const { scope } = kernel
    const copy = libraries.newest
    const { setActivePinia } = copy.get('pinia')
    const before = needs.activeIn(copy)
    // Undos run last first, so the state is taken back once the stores are disposed of, and no watcher hears of it.
    scope.defer(() => scope.own<StoreOverrides[]>(StoreOverrides)?.forEach((one) => one.takeBackState()))
    const one = framework?.findPinia('mockPinia()') ?? pinias.createMock(copy, scope)
    actions.record(one, scope)
    const overrides = scope.add(StoreOverrides, new StoreOverrides(kernel, one, copy.get('vue'), given))
    scope.defer(overrides.install())
    kernel.putBackAfterEach(() => overrides.snapshot())
    newStores.follow(copy)
    setActivePinia(one)
    if (!scope.own(afterBody)) scope.set<Undo>(afterBody, () => setActivePinia(before))
    return one
  }

  /** After `resetModules()`, what the file imported at its top still uses the first copy. */
  function begin(scope: Scope): void {
    hasBegun = true
    if (!pinias.isEnabled) return
    const [first = libraries.newest] = newStores.copies.keys()
    for (const copy of new Set([first, libraries.newest])) pinias.activate(copy, scope)
  }
  libraries.onFirstUse(() => hasBegun && begin(kernel.scope))

  /** After `jest.resetModules()`, a store loads a new copy of Pinia, in which no Pinia is active. */
  function beginInNewCopy(): void {
    if (hasBegun && pinias.isEnabled && !newStores.copies.has(libraries.newest))
      pinias.activate(libraries.newest, kernel.scope)
  }
  // That throws where the file's mock of `vue` lacks what Pinia needs, and such a file has no use for an active Pinia.
  const stopListening = kernel.host.afterRequire?.((id) => id === 'pinia' && attempt(beginInNewCopy, []))

  return {
    ...equipApps(pinias, actions),
    mock,
    callsOf: (one: Pinia) => actions.callsOf(one),

    /** Records a framework's Pinia in this scope, and has its stores put back after each test. */
    adopt(one: Pinia, putsBack: boolean): void {
      actions.record(one, kernel.scope)
      libraries.newest.get('pinia').setActivePinia(one)
      if (putsBack) kernel.putBackAfterEach(() => snapshotPinia(one, libraries.newest.get('vue')))
    },

    sharedState: [afterBody],
    begin,
    afterHook: (): void => pinias.adoptActive(),
    end: (scope: Scope): void =>
      scope.own<StoreOverrides[]>(StoreOverrides)?.forEach((one) => one.checkIds()),
    stop: (): void => (stopListening?.(), newStores.stop()),
  }
}
