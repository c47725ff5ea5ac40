import type { Settings } from '../../kernel/options'
import { aBoolean, aFunction, anObject, isRecord, type Rule } from '../../kernel/validate'

export interface RouterOptions {
  /** Give the test's router to an app that brings none. Default: `true`. */
  router?: boolean
}

export const routerSettings: Settings<RouterOptions> = { router: [true, aBoolean] }

const aString: Rule = ['a string', (value) => typeof value === 'string']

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
