import type { Pinia } from 'pinia'
import type { App, EffectScope } from 'vue'
import { Holds } from '../../kernel/holds'
import { during, intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import type { StartTracking } from '../../kernel/tracker'
import { attempt, type Undo } from '../../kernel/undo'
import { validate } from '../../kernel/validate'
import type { AppHooks, Target } from '../../libraries/app-hooks'
import { recordStoreCall, type Call } from '../../libraries/call'
import type { Copy, Libraries } from '../../libraries/libraries'
import { beforeUseStore, insideOf, isPinia, onEveryAction } from '../../libraries/pinia'
import { noteUse } from '../../libraries/uses'
import { isMountedApp, isRef, providesOf } from '../../libraries/vue'
import type { MockPiniaOptions } from './api'
import { mockRules, type PiniaOptions } from './options'
import { snapshotPinia } from './snapshot-pinia'
import { StoreOverrides } from './store-overrides'

interface Provided {
  pinia: Pinia
  hasApp: boolean
  /** Made by `mockPinia`. */
  isChosen?: boolean
}

/**
 * Pinia's guide has tests install it in an app that is never mounted, and that app never gets the test's injections.
 * While `work` runs, whatever the app does not provide is looked up in `standIn`.
 */
function asFallbackFor<T>(app: App, standIn: App, work: () => T): T {
  if (app === standIn) return work()
  const provides = providesOf(app)
  const before = Object.getPrototypeOf(provides)
  Object.setPrototypeOf(provides, providesOf(standIn))
  return during(() => Object.setPrototypeOf(provides, before), work)
}

/** Gives each test an active Pinia, and records the actions of every Pinia that it meets. */
export function pinia(
  kernel: Services,
  libraries: Libraries,
  options: PiniaOptions & { dispose: boolean },
  { standInApp, hasPlugins }: { standInApp(copy: Copy): App; hasPlugins(): boolean },
  mute: <T>(work: () => T) => T,
) {
  const recorded = new WeakMap<Pinia, Holds>()
  const ours = new WeakSet<Pinia>()
  /** The Pinia that each app without one of its own ended up with. */
  const inUse = new WeakMap<App, Pinia>()
  /** For the `state` of each Pinia of the user's, the test or suite that made it. */
  const madeIn = new WeakMap<object, Scope>()
  const givenApps = new WeakSet<App>()
  const followedCopies = new Map<Copy, Undo>()
  // A scope holds a Pinia for each copy of the library, and notes whether `mockPinia` was called in it.
  const keys = new WeakMap<Copy, symbol>()
  const keyFor = (copy: Copy): symbol => keys.get(copy) ?? keys.set(copy, Symbol('pinia')).get(copy)!
  const chosen = Symbol('chosen Pinia')
  let isCreating = false
  let hasBegun = false
  /** Set by a framework that may make the app's Pinia itself. It throws if that cannot be known yet. */
  let piniaOfFramework: (() => Pinia | undefined) | undefined

  // Within an app that has none, asking warns.
  const activeIn = (copy: Copy): Pinia | undefined => mute(copy.get('pinia').getActivePinia)
  const isEnabled = (): boolean =>
    Boolean(options.pinia || kernel.scope.find(chosen)) && libraries.areInUse && libraries.has('pinia')
  const piniaOf = (app: App): Pinia | undefined =>
    [app.config.globalProperties.$pinia, inUse.get(app)].find(isPinia)

  function record(one: Pinia, scope: Scope): void {
    const start = (): Undo =>
      onEveryAction(one, ({ store, name, args }) =>
        recordStoreCall(
          kernel,
          one,
          { kind: 'dispatch', name: `${store.$id}/${name}`, args, by: store.$id },
          store[name],
        ),
      )
    if (!recorded.has(one)) recorded.set(one, new Holds(start))
    recorded.get(one)!.add(scope)
  }

  /**
   * A Pinia runs its plugins only once it is installed in an app, so one without an app gets an empty one. A store that
   * is first used outside any component then injects from the test's stand-in app, which has its router and injections.
   */
  function giveApp(one: Pinia, copy: Copy): void {
    if (insideOf(one)._a) return
    const { createApp, getCurrentInstance } = copy.get('vue')
    const app = createApp({})
    app.runWithContext = (work) => {
      if (getCurrentInstance()) return work()
      const standIn = standInApp(copy)
      const injected = standIn.config.globalProperties.$pinia
      if (ours.has(one) && isPinia(injected) && injected !== one)
        throw new Error(
          'A store was used before injectPlugin() had made its Pinia.\nMake that Pinia active in a hook instead: beforeEach(() => void setActivePinia(createPinia())).',
        )
      Object.assign(providesOf(standIn), providesOf(app))
      return standIn.runWithContext(work)
    }
    givenApps.add(app)
    one.install(app)
  }

  function adoptActive(copy?: Copy): void {
    const active = isEnabled() && activeIn(copy ?? libraries.newest)
    if (!active) return
    giveApp(active, copy ?? libraries.newest)
    record(active, kernel.scope)
  }

  /**
   * Nothing public tells of a new Pinia or a new store, but both run the Pinia's effect scope: `createPinia` to make the
   * ref that becomes its `state`, and each store to run its setup, while that Pinia is the active one.
   */
  function followEffectScopes(copy: Copy): Undo {
    return intercept(copy.get('vue').EffectScope.prototype, 'run', (call, [work], effects: EffectScope) => {
      if (isCreating || effects.detached === false) return call(work)
      const active = activeIn(copy)
      if (active && insideOf(active)._e === effects) return setUpStore(active, copy, () => call(work))
      const result = call(work)
      if (isRef(result) && !kernel.callers.isLoadingModule()) madeIn.set(result, kernel.scope)
      return result
    })
  }

  function setUpStore(one: Pinia, copy: Copy, setup: () => unknown): unknown {
    const scope = options.dispose ? madeIn.get(one.state) : undefined
    if (scope && !scope.ended && madeIn.delete(one.state))
      scope.defer(() => insideOf(one)._s.forEach((store) => store.$dispose()))
    const { _a: app } = insideOf(one)
    if (app && !isMountedApp(app) && !givenApps.has(app)) return asFallbackFor(app, standInApp(copy), setup)
    if (app || !kernel.isInHook) return setup()
    // A hook made this Pinia active, and uses a store before we would adopt it at the hook's end.
    adoptActive()
    return insideOf(one)._a!.runWithContext(setup)
  }

  /** One of the test's plugins may be a Pinia. A store that is used before any mount must then get that one. */
  function installPluginsEarly(copy: Copy): void {
    if (!hasPlugins() || copy.get('vue').hasInjectionContext()) return
    standInApp(copy)
    adoptActive()
  }

  function create(copy: Copy, scope: Scope): Provided {
    const { createPinia, disposePinia, getActivePinia, setActivePinia } = copy.get('pinia')
    isCreating = true
    const one = during(() => (isCreating = false), createPinia)
    ours.add(one)
    beforeUseStore(one, () => installPluginsEarly(copy))
    giveApp(one, copy)
    scope.defer(() => {
      // The next file may share this copy of Pinia, and would take an active one for the user's.
      if (getActivePinia() === one) setActivePinia(undefined)
      disposePinia(one)
    })
    record(one, scope)
    kernel.putBackAfterEach(() => snapshotPinia(one, copy.get('vue')), scope)
    return { pinia: one, hasApp: false }
  }

  /** If a `beforeAll` has used its Pinia, the tests within share that one. Otherwise each test gets a new one. */
  function current(copy: Copy, scope: Scope): Provided {
    const isUsed = ({ hasApp, isChosen, pinia: one }: Provided): boolean =>
      isChosen || hasApp || insideOf(one)._s.size + insideOf(one)._p.length > 1
    const found = scope.chain
      .map((outer) => outer.own<Provided>(keyFor(copy)))
      .find((one, depth) => one && (depth === 0 || isUsed(one)))
    return found ?? scope.set(keyFor(copy), create(copy, scope))
  }

  /** For an app that brings no Pinia: the user's active one, or else the test's. */
  function piniaFor({ copy }: Target): Pinia | undefined {
    if (!isEnabled() || !copy) return undefined
    const active = activeIn(copy)
    if (active && !ours.has(active)) return active
    return Object.assign(current(copy, kernel.scope), { hasApp: true }).pinia
  }

  function follow(copy: Copy): void {
    if (!followedCopies.has(copy)) followedCopies.set(copy, followEffectScopes(copy))
  }

  function mock(given: MockPiniaOptions = {}): Pinia {
    libraries.require('pinia', 'mockPinia()')
    if (isPinia(given))
      throw new TypeError('mockPinia() takes options, but got a Pinia.\nUse setActivePinia(pinia).')
    validate('mockPinia', given, mockRules)
    const { scope } = kernel
    const copy = libraries.newest
    const { setActivePinia } = copy.get('pinia')
    const before = activeIn(copy)
    const one =
      piniaOfFramework?.() ??
      scope.set(chosen, scope.set<Provided>(keyFor(copy), { ...create(copy, scope), isChosen: true })).pinia
    record(one, scope)
    const overrides = new StoreOverrides(kernel, one, copy.get('vue'), given)
    scope.defer(overrides.install())
    kernel.putBackAfterEach(() => overrides.snapshot())
    follow(copy)
    setActivePinia(one)
    if (!scope.own(afterBody)) scope.set<Undo>(afterBody, () => setActivePinia(before))
    return one
  }

  /** A mock that a `describe` body made must not stay active while the next body runs. */
  const afterBody: StartTracking = (scope) => ({
    revert() {},
    setAside: () => (scope.own<Undo>(afterBody)?.(), () => {}),
  })

  /** After `resetModules()`, what the file imported at its top still uses the first copy. */
  function begin(scope: Scope): void {
    hasBegun = true
    if (!isEnabled()) return
    const [first = libraries.newest] = followedCopies.keys()
    for (const copy of new Set([first, libraries.newest])) activate(copy, scope)
  }

  /** An active Pinia of the user's, from a scope around this one, stays active. */
  function activate(copy: Copy, scope: Scope): void {
    follow(copy)
    const { getActivePinia, setActivePinia } = copy.get('pinia')
    const before = getActivePinia()
    scope.defer(() => {
      // A test that runs alongside may have made its own the active one.
      const isAlone = [...(scope.parent?.children ?? [])].every(
        (other) => other === scope || other.kind !== 'test',
      )
      if (isAlone) setActivePinia(before && insideOf(before)._e.active ? before : undefined)
    })
    const active = getActivePinia()
    if (active && !ours.has(active) && !scope.own<Provided>(keyFor(copy))?.isChosen) adoptActive(copy)
    else setActivePinia(current(copy, scope).pinia)
  }
  libraries.onFirstUse(() => hasBegun && begin(kernel.scope))

  /** After `jest.resetModules()`, a store loads a new copy of Pinia, in which none is active. */
  function beginInNewCopy(): void {
    if (hasBegun && isEnabled() && !followedCopies.has(libraries.newest))
      activate(libraries.newest, kernel.scope)
  }
  // It throws where the file's mock of `vue` lacks what Pinia needs, and such a file has no use for an active Pinia.
  const stopListening = kernel.host.afterRequire?.((id) => id === 'pinia' && attempt(beginInNewCopy, []))

  const appHooks: AppHooks = {
    equip(target) {
      const { app, scope } = target
      const own = piniaOf(app)
      const one = own ?? piniaFor(target)
      if (!one) return
      if (!own && ours.has(one)) app.use(one)
      else if (!own) inUse.set(app, one)
      record(one, scope)
      noteUse(scope, 'Pinia', one)
    },
    forPlugins: {
      $pinia(target) {
        const one = piniaFor(target)
        // A store that the plugin uses must be able to inject what the plugin provides.
        if (one && ours.has(one) && !target.isStandIn) insideOf(one)._a = target.app
        return one
      },
    },
  }

  return {
    appHooks,
    piniaOf,
    mock,
    useFramework: (find: () => Pinia | undefined): void => void (piniaOfFramework = find),

    /** Records a framework's Pinia in this scope, and has its stores put back after each test. */
    adopt(one: Pinia, putsBack: boolean): void {
      record(one, kernel.scope)
      libraries.newest.get('pinia').setActivePinia(one)
      if (putsBack) kernel.putBackAfterEach(() => snapshotPinia(one, libraries.newest.get('vue')))
    },
    sharedState: [afterBody],
    begin,
    afterHook: (): void => adoptActive(),
    stop: (): void => [stopListening, ...followedCopies.values()].forEach((undo) => undo?.()),

    /** `undefined` for a Pinia that is not being recorded. */
    callsOf: (one: Pinia): Call[] | undefined =>
      recorded.get(one)?.covers(kernel.scope) ? kernel.scope.log.read(one) : undefined,
  }
}
