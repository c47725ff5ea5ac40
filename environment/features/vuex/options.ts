import type { OptionTable } from '../../kernel/options'
import { aBoolean, anObject, isRecord, type Rule } from '../../kernel/validate'

export interface VuexOptions {
  /** Give the test's Vuex store to an app that brings none. Default: `true`. */
  store?: boolean
}

export const vuexOptionTable: OptionTable<VuexOptions> = { store: [true, aBoolean] }

const objectOrFunction: Rule = [
  'an object, or a function that returns one',
  (value) => isRecord(value) || typeof value === 'function',
]
const handlers: Rule = [
  'an object of functions',
  (value) => isRecord(value) && Object.values(value).every((handler) => typeof handler === 'function'),
]

export const storeRules: Record<string, Rule> = {
  state: objectOrFunction,
  getters: anObject,
  mutations: handlers,
  actions: handlers,
  from: objectOrFunction,
  stubActions: [
    'true, false or a list of names',
    (value) =>
      typeof value === 'boolean' || (Array.isArray(value) && value.every((name) => typeof name === 'string')),
  ],
  key: ['a string or a symbol', (value) => typeof value === 'string' || typeof value === 'symbol'],
}

export const contextRules: Record<string, Rule> = {
  state: objectOrFunction,
  getters: anObject,
  rootState: objectOrFunction,
  rootGetters: anObject,
}
