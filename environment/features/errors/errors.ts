import type { App } from 'vue'
import { copyError } from '../../kernel/errors'
import type { Services } from '../../kernel/kernel'
import type { Happening } from '../../kernel/log'
import type { Scope } from '../../kernel/scope'
import { throwAll } from '../../kernel/undo'
import type { AppHooks, Target } from '../../libraries/app-hooks'
import type { Instance } from '../../libraries/vue'
import {
  captureAboveRoot,
  captureFirst,
  captureLast,
  capturesErrors,
  type ErrorHook,
} from '../../libraries/vue-errors'
import type { ErrorsOptions } from './options'

export interface ComponentError extends Happening {
  kind: 'error'
  error: unknown
  app: App
  /** A `toHaveErrored` matched it. */
  claimed: boolean
  /** Nothing handled it, and we kept it from the runner so that it fails only its own test. */
  isHeld: boolean
}

const MOST_REPORTED = 10

/** Records the errors of handlers, hooks, watchers and renders, whether or not the app handles them. */
export function errors(kernel: Services, options: ErrorsOptions) {
  const source = {}
  const hooks = new WeakMap<App, { first: ErrorHook; last: ErrorHook }>()

  /** An app from a `beforeAll` errs in whichever test is running. Once its owner has ended, the error is the runner's. */
  function record({ app, scope: owner }: Target, error: unknown): ComponentError | undefined {
    const scope = kernel.scope.isWithin(owner) ? kernel.scope : owner
    if (scope.ended) return undefined
    // One error passes several hooks, and Vue may throw it on into another handler.
    const last = scope.own<ComponentError>(source)
    if (last && Object.is(last.error, error) && last.app === app && !last.claimed) return last
    const site = kernel.site(error)
    const added: ComponentError = { kind: 'error', error, app, site, claimed: false, isHeld: false }
    return scope.set(source, scope.log.add(source, added))
  }

  function hooksFor(target: Target, root: Instance): { first: ErrorHook; last: ErrorHook } {
    const known = hooks.get(target.app)
    if (known) return known
    const last: ErrorHook = (error) => {
      const recorded = record(target, error)
      if (!recorded || !options.failOnError || target.app.config.errorHandler) return undefined
      recorded.isHeld = true
      return false
    }
    const takeParentBack = captureAboveRoot(root, last)
    const first: ErrorHook = (error) => (takeParentBack(), void record(target, error))
    hooks.set(target.app, { first, last })
    return { first, last }
  }

  const appHooks: AppHooks = {
    beforeView: (target, view) => void hooksFor(target, view.root),
    afterSetup(target, instance) {
      if (!instance.parent || capturesErrors(instance))
        captureFirst(instance, hooksFor(target, instance.root).first)
    },
    afterView: (target, { root }) => captureLast(root, hooksFor(target, root).last),
  }

  function failOnHeld(scope: Scope): void {
    if (!options.failOnError) return
    const held = (scope.log.own as ComponentError[]).filter(({ isHeld, claimed }) => isHeld && !claimed)
    const note =
      `failOnError: a component threw this error during the ${scope.kind}, and nothing handled it.\n` +
      'Fix the cause, or say that it is meant with expect(wrapper).toHaveErrored(text).'
    throwAll(held.slice(0, MOST_REPORTED).map(({ error }) => copyError(error, note)))
  }

  return { appHooks, end: failOnHeld, read: (): ComponentError[] => kernel.scope.log.read(source) }
}
