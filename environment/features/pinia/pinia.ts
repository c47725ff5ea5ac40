import type { Pinia } from 'pinia'
import type { App, EffectScope } from 'vue'
import { Holds } from '../../kernel/holds'
import { during, intercept } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import { callersOf } from '../../kernel/stack'
import type { Undo } from '../../kernel/undo'
import type { AppHooks } from '../../libraries/app-hooks'
import { recordStoreCall, type Call } from '../../libraries/call'
import type { Copy, Libraries } from '../../libraries/libraries'
import { insideOf, isPinia, onEveryAction } from '../../libraries/pinia'
import { isMountedApp, providesOf } from '../../libraries/vue'
import type { PiniaOptions } from './options'
import { snapshotPinia } from './snapshot-pinia'

interface Provided {
  pinia: Pinia
  copy: Copy
  hasApp: boolean
}

/** Pinia's guide has tests install it in an app that is never mounted, and so never gets the test's injections. */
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
  { standInApp, mayMakePinia }: { standInApp(copy: Copy): App; mayMakePinia(): boolean },
  mute: <T>(work: () => T) => T,
) {
  const recorded = new WeakMap<Pinia, Holds>()
  const ours = new WeakSet<Pinia>()
  /** The Pinia that each app without one of its own ended up with. */
  const inUse = new WeakMap<App, Pinia>()
  /** For the effect scope of each Pinia of the user's, the scope in which it was made. */
  const madeIn = new WeakMap<EffectScope, Scope>()
  const givenApps = new WeakSet<App>()
  const watchedCopies = new Map<Copy, Undo>()
  const key = Symbol('pinia')
  let isCreating = false

  // Within an app that has none, asking warns.
  const activeIn = (copy: Copy): Pinia | undefined => mute(copy.get('pinia').getActivePinia)
  const isEnabled = (): boolean => Boolean(options.pinia) && libraries.vueIsLoaded && libraries.has('pinia')
  const piniaOf = (app: App): Pinia | undefined =>
    [app.config.globalProperties.$pinia, inUse.get(app)].find(isPinia)

  function watch(one: Pinia, scope: Scope): void {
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

  /** A Pinia runs its plugins only once it is in an app. Outside a component, its stores then inject from the test's. */
  function giveApp(one: Pinia, copy: Copy): void {
    if (insideOf(one)._a) return
    const { createApp, getCurrentInstance } = copy.get('vue')
    const app = createApp({})
    app.runWithContext = (work) => {
      if (getCurrentInstance()) return work()
      const standIn = standInApp(copy)
      if (ours.has(one) && isPinia(standIn.config.globalProperties.$pinia))
        throw new Error(
          'A store was used before injectPlugin() had made its Pinia.\nMake that Pinia active in a hook instead: beforeEach(() => void setActivePinia(createPinia())).',
        )
      Object.assign(providesOf(standIn), providesOf(app))
      return standIn.runWithContext(work)
    }
    givenApps.add(app)
    one.install(app)
  }

  function adoptActive(): void {
    const active = isEnabled() && activeIn(libraries.newest)
    if (!active) return
    giveApp(active, libraries.newest)
    watch(active, kernel.scope)
  }

  /** Nothing public tells of a new Pinia or a new store, but each runs the Pinia's effect scope. */
  function watchEffectScopes(copy: Copy): Undo {
    return intercept(
      copy.get('vue').EffectScope.prototype,
      'run',
      function around(call, [work], effects: EffectScope) {
        if (isCreating || effects.detached === false) return call(work)
        const isCalledBy = (name: string): boolean =>
          callersOf(around, 8).some((frame) => frame.name.startsWith(name))
        if (isCalledBy('createPinia') && !kernel.callers.isLoadingModule()) madeIn.set(effects, kernel.scope)
        const active = isCalledBy('createSetupStore') && activeIn(copy)
        if (!active || insideOf(active)._e !== effects) return call(work)
        const scope = options.dispose ? madeIn.get(effects) : undefined
        if (scope && !scope.ended && madeIn.delete(effects))
          scope.defer(() => insideOf(active)._s.forEach((store) => store.$dispose()))
        const { _a: app } = insideOf(active)
        if (app && !isMountedApp(app) && !givenApps.has(app))
          return asFallbackFor(app, standInApp(copy), () => call(work))
        if (app || !kernel.isInHook) return call(work)
        adoptActive()
        return insideOf(active)._a!.runWithContext(() => call(work))
      },
    )
  }

  function create(copy: Copy, scope: Scope): Provided {
    const { createPinia, disposePinia, getActivePinia, setActivePinia } = copy.get('pinia')
    isCreating = true
    const one = createPinia()
    isCreating = false
    ours.add(one)
    giveApp(one, copy)
    scope.defer(() => {
      // The next file may share this copy of Pinia, and would take an active one for the user's.
      if (getActivePinia() === one) setActivePinia(undefined)
      disposePinia(one)
    })
    watch(one, scope)
    kernel.putBackAfterEach(() => snapshotPinia(one, copy.get('vue')), scope)
    return { pinia: one, copy, hasApp: false }
  }

  /** A suite's Pinia lasts only if the suite has used it; otherwise each test within gets a new one. */
  function current(copy: Copy, scope: Scope): Provided {
    const isUsed = ({ hasApp, pinia: one }: Provided): boolean =>
      hasApp || insideOf(one)._s.size + insideOf(one)._p.length > 1
    const found = scope.chain
      .map((outer) => outer.own<Provided>(key))
      .find((one, depth) => one?.copy === copy && (depth === 0 || isUsed(one)))
    return found ?? scope.set(key, create(copy, scope))
  }

  const appHooks: AppHooks = {
    equip({ app, scope, copy }) {
      const installed = piniaOf(app)
      if (installed) return watch(installed, scope)
      if (!isEnabled() || !copy) return
      const active = activeIn(copy)
      if (active && !ours.has(active)) return watch(inUse.set(app, active).get(app)!, scope)
      const provided = current(copy, kernel.scope)
      provided.hasApp = true
      app.use(provided.pinia)
    },
  }

  return {
    appHooks,
    piniaOf,
    afterHook: adoptActive,
    stop: (): void => watchedCopies.forEach((undo) => undo()),

    /** An active Pinia of the user's, from a scope around this one, stays active. */
    begin(scope: Scope): void {
      if (!isEnabled()) return
      const copy = libraries.newest
      if (!watchedCopies.has(copy)) watchedCopies.set(copy, watchEffectScopes(copy))
      const { getActivePinia, setActivePinia } = copy.get('pinia')
      const before = getActivePinia()
      scope.defer(() => {
        // A test that runs alongside may have made its own the active one.
        const isAlone = [...(scope.parent?.children ?? [])].every(
          (other) => other === scope || other.kind !== 'test',
        )
        if (isAlone) setActivePinia(before && insideOf(before)._e.active ? before : undefined)
      })
      if (scope.kind === 'test' && mayMakePinia()) standInApp(copy)
      const active = getActivePinia()
      if (active && !ours.has(active)) adoptActive()
      else setActivePinia(current(copy, scope).pinia)
    },

    /** `undefined` for a Pinia that is not being recorded. */
    callsOf: (one: Pinia): Call[] | undefined =>
      recorded.get(one)?.covers(kernel.scope) ? kernel.scope.log.read(one) : undefined,
  }
}
