import type { OptionTable } from '../../kernel/options'
import { aBoolean, aFunction, anObject, aString, isRecord, type Rule } from '../../kernel/validate'

export interface RouterOptions {
  /** Give the test's router to an app that brings none. Default: `true`. */
  router?: boolean
  /** Finish a navigation early when no guard or lazy view is in its way. Default: `true`. */
  instantNavigation?: boolean
}

export const routerOptionTable: OptionTable<RouterOptions> = {
  router: [true, aBoolean],
  instantNavigation: [true, aBoolean],
}

export const aGuardResult: Rule = [
  'true, false, a location or an error',
  (value) => /boolean|string|undefined/.test(typeof value) || isRecord(value),
]

export const injectRules: Record<string, Rule> = {
  initialLocation: ['a path or a location object', (value) => typeof value === 'string' || isRecord(value)],
}

export const mockRules: Record<string, Rule> = {
  ...injectRules,
  routes: ['an array of routes', Array.isArray],
  guards: aBoolean,
  history: anObject,
  matcher: anObject,
  scrollBehavior: aFunction,
  parseQuery: aFunction,
  stringifyQuery: aFunction,
  linkActiveClass: aString,
  linkExactActiveClass: aString,
  strict: aBoolean,
  sensitive: aBoolean,
  end: aBoolean,
}
