// Vue hands an error to the `errorCaptured` hooks of each ancestor of its component, and then to the app's
// `errorHandler`. No public API hears of an error that a hook stops, or hears of one without handling it.
import type { Instance } from './vue'

/** As with `errorCaptured`, `false` stops the error. */
export type ErrorHook = (error: unknown, source?: unknown) => false | undefined

const hooksOf = (instance: Instance): { ec: ErrorHook[] | null } => instance as never

export const capturesErrors = (instance: Instance): boolean => Boolean(hooksOf(instance).ec)

export function captureFirst(instance: Instance, hook: ErrorHook): void {
  ;(hooksOf(instance).ec ??= []).unshift(hook)
}

export function captureLast(instance: Instance, hook: ErrorHook): void {
  ;(hooksOf(instance).ec ??= []).push(hook)
}

/** Hears of an error of this very component, through its parent's hooks. */
export function onErrorOf({ parent, proxy }: Instance, listener: () => void): void {
  if (parent) captureFirst(parent, (_, from) => void (from === proxy && listener()))
}

/**
 * A root has no ancestor to hear of its own errors, and Vue skips the hooks of a tree that is unmounted. So while Vue
 * handles an error, the root has a parent of ours for one read. Vue 3.5 and later read a certain option as they begin;
 * under Vue 3.4 `hook` is never called. The result takes the parent away again, and must be called before the user's hooks.
 */
export function captureAboveRoot(root: Instance, hook: ErrorHook): () => void {
  const { config } = root.appContext
  const parent = { ec: [hook], parent: null, scope: { active: true } }
  let isLent = false
  function takeBack(): void {
    if (isLent) Object.defineProperty(root, 'parent', { value: null, writable: true })
    isLent = false
  }
  function lend(): void {
    isLent = true
    Object.defineProperty(root, 'parent', { configurable: true, get: () => (takeBack(), parent) })
  }
  let value = config.throwUnhandledErrorInProduction
  Object.defineProperty(config, 'throwUnhandledErrorInProduction', {
    configurable: true,
    get: () => (lend(), void Promise.resolve().then(takeBack), value),
    set(given) {
      value = given
    },
  })
  return takeBack
}
