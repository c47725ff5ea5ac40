import { copyError } from '../../environment/kernel/errors'
import { combine, type Undo } from '../../environment/kernel/undo'
import { findNuxtApp, type NuxtApp, type Started } from './nuxt-app'

export const isNuxtError = (error: unknown): error is Error =>
  Object(error) === error && '__nuxt_error' in (error as object)

/** Nuxt passes whatever is thrown through `createError`. The result has the stack of the thrown error, and that as its cause. */
export function unwrap(error: unknown): unknown {
  const cause = isNuxtError(error) && (error.cause as Error | undefined)
  return cause && typeof cause.stack === 'string' && cause.stack === error.stack ? cause : error
}

/**
 * Whether the app made this error with `createError` or `abortNavigation`, as its way to refuse a page. From 4.7 on, Nuxt
 * marks any other as `unhandled`. Before, an `Error` that the app gave to one of the two looks like one that was thrown.
 */
export function isMeant(error: unknown): boolean {
  const marksOthers = !/^(?:3\.|4\.[0-6]\.|$)/.test(findNuxtApp()?.versions?.nuxt ?? '')
  return isNuxtError(error) && !Reflect.get(error, 'unhandled') && (marksOthers || unwrap(error) === error)
}

/** Nuxt only logs such an error, and starts all the same. */
export function errorOfStartIn({ payload: { error } }: NuxtApp): unknown {
  const note =
    'A plugin or a middleware threw this error while Nuxt started, so the app would show its error page.'
  return error && !isMeant(error) ? copyError(unwrap(error), note) : undefined
}

/** Nuxt's root component stops such an error, and shows the error page. */
export const isFatal = (error: unknown): boolean =>
  isNuxtError(error) && ['fatal', 'unhandled'].some((flag) => Reflect.get(error, flag))

/** Records what goes to Nuxt's error page, and what `useAsyncData` and `useFetch` catch. */
export function recordErrors({ runtime, nuxt, vue }: Started): Undo {
  const { recordHandled } = runtime.errors
  const seen = new WeakSet<object>()
  function recordNew(errors: unknown[]): void {
    for (const error of errors) {
      if (!error || seen.has(Object(error))) continue
      seen.add(Object(error))
      recordHandled(error)
    }
  }
  return combine(
    nuxt.hooks.hook('app:error', recordHandled),
    vue.watch(() => Object.values(nuxt.payload._errors ?? {}), recordNew, { flush: 'sync' }),
  )
}
