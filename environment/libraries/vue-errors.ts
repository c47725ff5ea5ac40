// Vue hands an error to the `errorCaptured` hooks of each ancestor of its component, and then to the app's
// `errorHandler`. No public API hears of an error that a hook stops, or hears of an error without handling it.
import type { AppConfig, ComponentPublicInstance } from 'vue'
import type { Undo } from '../kernel/undo'
import type { Instance } from './vue'

/** As with `errorCaptured`, `false` stops the error. A functional component has no `source`. */
export type ErrorHook = (error: unknown, source?: ComponentPublicInstance | null) => false | undefined

const hooksOf = (instance: Instance): ErrorHook[] =>
  ((instance as unknown as { ec: ErrorHook[] | null }).ec ??= [])

export function captureFirst(instance: Instance, hook: ErrorHook): void {
  hooksOf(instance).unshift(hook)
}

/** Also moves a hook that is there already. Vue notices that while it is calling the hooks. */
export function captureLast(instance: Instance, hook: ErrorHook): void {
  const hooks = hooksOf(instance)
  hooks.splice(0, Infinity, ...hooks.filter((other) => other !== hook), hook)
}

/** Hears of an error of this very component, through its parent's hooks. */
export function onErrorOf(instance: Instance, listener: () => void): void {
  const { parent } = instance
  if (parent) captureFirst(parent, (_, from) => void (from === (instance.proxy ?? instance) && listener()))
}

/**
 * A root has no ancestor to hear of its own errors, and Vue skips the hooks of a tree that is unmounted. So while Vue
 * handles an error, each root has a parent of ours, until the first hook runs. We know of that moment because Vue 3.5 and
 * later begin by reading `config.throwUnhandledErrorInProduction`. Under Vue 3.4, these parents' hooks are never called.
 */
export class HooksAboveRoots {
  /** The trees that `render()` makes share a config, with an app or with each other. */
  private readonly byConfig = new WeakMap<AppConfig, Map<Instance, ErrorHook>>()
  private readonly withParent = new Set<Instance>()

  add(root: Instance, hook: ErrorHook): Undo {
    const { config } = root.appContext
    const roots = this.byConfig.get(config) ?? this.follow(config)
    roots.set(root, hook)
    return () => void roots.delete(root)
  }

  /** Must be called before any hook of the user's runs. */
  readonly removeParents = (): void => {
    for (const root of this.withParent) Object.defineProperty(root, 'parent', { value: null, writable: true })
    this.withParent.clear()
  }

  private follow(config: AppConfig): Map<Instance, ErrorHook> {
    const roots = new Map<Instance, ErrorHook>()
    this.byConfig.set(config, roots)
    let value = config.throwUnhandledErrorInProduction
    Object.defineProperty(config, 'throwUnhandledErrorInProduction', {
      configurable: true,
      get: () => {
        for (const [root, hook] of roots) this.giveParent(root, hook)
        // Some other code may have read the option.
        void Promise.resolve().then(this.removeParents)
        return value
      },
      set(given) {
        value = given
      },
    })
    return roots
  }

  private giveParent(root: Instance, hook: ErrorHook): void {
    const parent = { ec: [hook], parent: null, scope: { active: true } }
    this.withParent.add(root)
    Object.defineProperty(root, 'parent', { configurable: true, get: () => (this.removeParents(), parent) })
  }
}
