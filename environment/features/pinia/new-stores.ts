// Nothing public tells of a new Pinia or a new store, but both run the Pinia's effect scope: `createPinia` to make the
// ref that becomes its `state`, and each store to run its setup, while that Pinia is the active one.
import type { Pinia } from 'pinia'
import type { EffectScope } from 'vue'
import { during, intercept } from '../../kernel/intercept'
import type { Scope } from '../../kernel/scope'
import { combine, type Undo } from '../../kernel/undo'
import type { Copy } from '../../libraries/libraries'
import { insideOf } from '../../libraries/pinia'
import { isRef } from '../../libraries/vue'
import { withTestsInjections } from './empty-apps'
import { runStoreSetup } from './held-objects'
import type { Needs } from './needs'

/** Gives each new store the test's injections, and disposes of it with the test or suite that made its Pinia. */
export class NewStores {
  /** The copies of Vue and Pinia that are followed, oldest first. */
  readonly copies = new Map<Copy, Undo>()
  /** For the `state` of each Pinia of the user's, the test or suite that made that Pinia. */
  private readonly madeIn = new WeakMap<object, Scope>()
  private isPaused = false

  constructor(
    private readonly needs: Needs,
    private readonly adoptActive: () => void,
  ) {}

  follow(copy: Copy): void {
    if (this.copies.has(copy)) return
    const { kernel, activeIn } = this.needs
    const undo = intercept(
      copy.get('vue').EffectScope.prototype,
      'run',
      (call, [work], effects: EffectScope) => {
        if (this.isPaused || effects.detached === false) return call(work)
        const active = activeIn(copy)
        if (active && insideOf(active)._e === effects)
          return this.setUpStore(active, copy, () => call(() => runStoreSetup(active, copy.get('vue'), work)))
        const result = call(work)
        if (isRef(result) && !kernel.callers.isLoadingModule()) this.madeIn.set(result, kernel.scope)
        return result
      },
    )
    this.copies.set(copy, undo)
  }

  /** For making a Pinia of our own. */
  unseen<T>(work: () => T): T {
    this.isPaused = true
    return during(() => (this.isPaused = false), work)
  }

  stop(): void {
    combine(...this.copies.values())()
  }

  private setUpStore(pinia: Pinia, copy: Copy, setup: () => unknown): unknown {
    const scope = this.needs.disposes ? this.madeIn.get(pinia.state) : undefined
    if (scope && !scope.ended && this.madeIn.delete(pinia.state))
      scope.defer(() => insideOf(pinia)._s.forEach((store) => store.$dispose()))
    const { _a: app } = insideOf(pinia)
    if (app) return withTestsInjections(this.needs, app, copy, setup)
    if (!this.needs.kernel.isInHook) return setup()
    // A hook made this Pinia active, and uses a store before we would adopt the Pinia at the hook's end.
    this.adoptActive()
    return insideOf(pinia)._a!.runWithContext(setup)
  }
}
