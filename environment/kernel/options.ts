import { checkBrowserApis, type BrowserApisOptions } from '../features/browser-apis/options'
import { aBoolean, isRecord, validate, type Rule } from './validate'

const cleanupKinds = ['apps', 'dom', 'url', 'storage', 'config', 'timers'] as const
export type CleanupKind = (typeof cleanupKinds)[number]

/**
 * What goes under `vue` in Jest's `testEnvironmentOptions` or Vitest's `environmentOptions`.
 *
 * @example
 * const vue: VueEnvironmentOptions = { teleportTargets: ['modals'], failOnWarn: true }
 */
export interface VueEnvironmentOptions {
  /** Id of the `div` that every test finds in the body; `false` for none. Default: `'app'`. */
  container?: string | false
  /** Ids of more empty `div`s. */
  teleportTargets?: string[]
  /** Put a detached mount in the document before its `mounted` hooks run. Default: `true`. */
  attach?: boolean
  /** Give the test's router to an app that brings none. Default: `true`. */
  router?: boolean
  /** Give the test's Vuex store to an app that brings none. Default: `true`. */
  store?: boolean
  /** Give each test a fresh, active Pinia. Default: `true`. */
  pinia?: boolean
  /** `false`, or an object that turns off some kinds of cleanup. Default: `true`. */
  cleanup?: boolean | Partial<Record<CleanupKind, boolean>>
  /** Fail a test on a Vue warning that no `toHaveWarned` claimed. Default: `false`. */
  failOnWarn?: boolean
  /** Report timers and window or document listeners that outlive their test. Default: `'ignore'`. */
  leaks?: 'ignore' | 'warn' | 'fail'
  /** Supply the browser APIs that the DOM lacks. Default: `true`. */
  browserApis?: BrowserApisOptions['browserApis']
  /** Reuse compiled dependencies between test files. Default: `true`. */
  accelerate?: boolean
}

export type Options = Required<Omit<VueEnvironmentOptions, 'cleanup'>> & {
  cleanup: Record<CleanupKind, boolean>
}

const isId = (value: unknown): boolean => typeof value === 'string' && /^[^#\s]\S*$/.test(value)

const rules: Record<keyof VueEnvironmentOptions, Rule> = {
  container: ['an id (no "#", no spaces) or false', (value) => value === false || isId(value)],
  teleportTargets: [
    'a list of ids (no "#", no spaces)',
    (value) => Array.isArray(value) && value.every(isId),
  ],
  attach: aBoolean,
  router: aBoolean,
  store: aBoolean,
  pinia: aBoolean,
  cleanup: ['true, false or an object', (value) => typeof value === 'boolean' || isRecord(value)],
  failOnWarn: aBoolean,
  leaks: ["'ignore', 'warn' or 'fail'", (value) => ['ignore', 'warn', 'fail'].includes(value as string)],
  browserApis: ['', (value) => (checkBrowserApis(value), true)],
  accelerate: aBoolean,
}

export function resolveOptions(input: unknown = {}): Options {
  validate('vitest-environment-vue', input, rules)
  const given = input as VueEnvironmentOptions
  const { cleanup = true } = given
  if (isRecord(cleanup)) {
    validate(
      'vitest-environment-vue',
      cleanup,
      Object.fromEntries(cleanupKinds.map((kind) => [kind, aBoolean])),
      'cleanup.',
    )
  }
  return {
    container: given.container ?? 'app',
    teleportTargets: given.teleportTargets ?? [],
    attach: given.attach ?? true,
    router: given.router ?? true,
    store: given.store ?? true,
    pinia: given.pinia ?? true,
    cleanup: Object.fromEntries(
      cleanupKinds.map((kind) => [kind, typeof cleanup === 'boolean' ? cleanup : (cleanup[kind] ?? true)]),
    ) as Options['cleanup'],
    failOnWarn: given.failOnWarn ?? false,
    leaks: given.leaks ?? 'ignore',
    browserApis: given.browserApis ?? true,
    accelerate: given.accelerate ?? true,
  }
}
