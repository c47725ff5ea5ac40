// TypeScript must read Vitest's types before ours extend them. It would drop an `import type {}` from the built file.
import 'vitest'
import type { VueMatchers } from '../../matchers/types'

declare module 'vitest' {
  interface Assertion<T = any> extends VueMatchers<void, T> {}
}
