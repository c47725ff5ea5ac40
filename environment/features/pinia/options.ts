import type { OptionTable } from '../../kernel/options'
import { aBoolean, aFunction, isRecord, type Rule } from '../../kernel/validate'

export interface PiniaOptions {
  /** Give each test a fresh, active Pinia. Default: `true`. */
  pinia?: boolean
}

export const piniaOptionTable: OptionTable<PiniaOptions> = { pinia: [true, aBoolean] }

const isFullName = (name: unknown): boolean => typeof name === 'string' && /^.+\/[^/]+$/.test(name)
const [, isFunction] = aFunction
const hasFullNames = (value: unknown): value is object =>
  isRecord(value) && Object.keys(value).every(isFullName)

export const mockRules: Record<string, Rule> = {
  state: [
    'an object with an object for each store id',
    (value) => isRecord(value) && Object.values(value).every(isRecord),
  ],
  getters: ["an object with keys such as 'cart/total'", hasFullNames],
  actions: [
    "an object of functions, with keys such as 'cart/load'",
    (value) => hasFullNames(value) && Object.values(value).every(isFunction),
  ],
  stubActions: [
    "true, false or a list of names such as 'cart/pay'",
    (value) => typeof value === 'boolean' || (Array.isArray(value) && value.every(isFullName)),
  ],
  plugins: ['a list of functions', (value) => Array.isArray(value) && value.every(isFunction)],
}
