import { kindsOf, type Kinds } from '../environment/features/cleanup/options'
import { resolveEnvironmentOptions, type EnvironmentOptions } from '../environment/options'
import { nuxtKinds, type NuxtKinds } from './nuxt/options'

/**
 * What `vueTest()` takes, and what goes under `vue` in Jest's `testEnvironmentOptions` or Vitest's `environmentOptions`.
 *
 * @example
 * const vue: VueEnvironmentOptions = { teleportTargets: ['modals'], failOnWarn: true }
 */
export interface VueEnvironmentOptions extends EnvironmentOptions {
  /** `false`, or an object that turns kinds of cleanup off or on. All are on by default but `listeners` and `watchers`. */
  cleanup?: boolean | Partial<Kinds & NuxtKinds>
}

/**
 * One config may serve files in Nuxt and files outside it, so Nuxt's kinds of cleanup are valid everywhere.
 * @internal
 */
export const resolveOptions = (given?: unknown): Required<EnvironmentOptions> =>
  resolveEnvironmentOptions(given, Object.keys(nuxtKinds))

/** @internal */
export const noCleanup = { ...kindsOf(false), ...kindsOf(false, nuxtKinds) }
