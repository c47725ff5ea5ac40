// TypeScript must read Jest's types before ours extend them. It would drop an `import type {}` from the built file.
import '@jest/globals'
import type { VueMatchers } from '../../matchers/types'

// Not `expect` itself: a project often has two versions of that, one of them for @types/jest.
declare module '@jest/expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends VueMatchers<R, T> {}
}
