import { combine, type Undo } from '../../environment/kernel/undo'
import type { Started } from './nuxt-app'

export const isNuxtError = (error: unknown): error is Error =>
  Object(error) === error && '__nuxt_error' in (error as object)

/** Nuxt passes whatever is thrown through `createError`. The result has the stack of the thrown error, and that as its cause. */
export function unwrap(error: unknown): unknown {
  const cause = isNuxtError(error) && (error.cause as Error | undefined)
  return cause && typeof cause.stack === 'string' && cause.stack === error.stack ? cause : error
}

/** Whether the app made this error with `createError` or `abortNavigation`, as its way to refuse a page. */
export const isMeant = (error: unknown): boolean =>
  isNuxtError(error) && !Reflect.get(error, 'unhandled') && unwrap(error) === error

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
