import { aBoolean, validate, type Rule } from './validate'

/** For each option, its default and what it accepts. */
export type OptionTable<Options> = {
  [Key in keyof Required<Options>]: [fallback: Required<Options>[Key], rule: Rule]
}

/** The options that belong to no one feature. */
export interface GeneralOptions {
  /** Turns on every check: `failOnWarn`, `failOnError`, `strictNames`, `network: 'fail'` and `leaks: 'fail'`. Default: `false`. */
  strict?: boolean
  /** Throw on an event, mutation, action or route name that its subject does not know. Default: `false`. */
  strictNames?: boolean
  /** End a failed test's report with what happened in it. Default: `true`. */
  timeline?: boolean
  /** Reuse compiled dependencies between test files. Default: `true`. */
  accelerate?: boolean
}

export const generalOptionTable: OptionTable<GeneralOptions> = {
  strict: [false, aBoolean],
  strictNames: [false, aBoolean],
  timeline: [true, aBoolean],
  accelerate: [true, aBoolean],
}

/** `preset` takes the place of the table's defaults. */
export function withDefaults<Options extends object>(
  given: unknown,
  settings: OptionTable<Options>,
  preset: Options,
): Required<Options> {
  const entries = Object.entries<[unknown, Rule]>(settings)
  validate('vitest-environment-vue', given, Object.fromEntries(entries.map(([key, [, rule]]) => [key, rule])))
  const values = entries.map(([key, [fallback]]) => [
    key,
    Reflect.get(given as object, key) ?? Reflect.get(preset, key) ?? fallback,
  ])
  return Object.fromEntries(values)
}
