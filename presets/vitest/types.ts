import type {} from 'vitest'
import type { VueMatchers } from '../../matchers/types'

declare module 'vitest' {
  interface Assertion<T = any> extends VueMatchers<void, T> {}
}
