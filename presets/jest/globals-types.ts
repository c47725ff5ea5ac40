import type {} from 'expect'
import type { VueMatchers } from '../../matchers/types'

declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends VueMatchers<R, T> {}
}
