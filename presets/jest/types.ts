import type { VueMatchers } from '../../matchers/types'

declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends VueMatchers<R, T> {}
  }
}
