import type { OptionTable } from '../../kernel/options'
import { aBoolean, isRecord, validate, type Rule } from '../../kernel/validate'
import type { SettleOptions } from './api'

export interface SettleDefaultsOptions {
  /** The project's defaults for the options of `settle()`, such as `{ timers: 500 }`. */
  settle?: SettleOptions
}

/** @internal */
export type Limits = Required<Omit<SettleOptions, 'rounds'>> & SettleOptions

const aTime: Rule = ['a number of milliseconds', (value) => typeof value === 'number' && value >= 0]
const aCount: Rule = ['a whole number above 0', (value) => Number.isInteger(value) && (value as number) > 0]
const rules = { timers: aTime, timeout: aTime, requests: aBoolean, rounds: aCount }

const areDefaults = (value: unknown): boolean =>
  isRecord(value) && (validate('vitest-environment-vue', value, rules, 'settle.'), true)

export const settleOptionTable: OptionTable<SettleDefaultsOptions> = {
  settle: [{}, ['an object', areDefaults]],
}

/** @internal */
export function limitsOf(given: SettleOptions, defaults: SettleOptions): Limits {
  validate('settle', given, rules)
  const {
    timers = defaults.timers ?? 100,
    rounds = defaults.rounds,
    requests = defaults.requests ?? true,
  } = given
  const needed = Math.max(2 * timers, rounds ? rounds * timers + 1000 : 0)
  // The project's timeout must not cut short the longer wait that one call asks for.
  const least = defaults.timeout === undefined || given.timers || given.rounds ? needed : 0
  return { timers, rounds, requests, timeout: given.timeout ?? Math.max(defaults.timeout ?? 2000, least) }
}
