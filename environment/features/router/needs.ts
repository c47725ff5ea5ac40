import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import type { ErrorRecord } from '../../libraries/error-record'
import type { Framework } from '../../libraries/framework'
import type { Copy, Libraries } from '../../libraries/libraries'
import type { Timing } from '../../libraries/vue-router'
import type { Router } from 'vue-router'

/** What the router's parts are handed. */
export interface Needs {
  kernel: Services
  libraries: Libraries
  /** If there is one, the test's router is the one that it makes. */
  framework?: Framework
  /** Runs our own questions to a router, whose warnings are not the user's doing. */
  mute<T>(work: () => T): T
  /** Records the warnings that `work` causes as ones that `failOnWarn` lets pass if `isExcused`. */
  excuseWarnings(work: () => unknown, isExcused: () => boolean): void
  recordError(scope: Scope, error: unknown): ErrorRecord
  /** The options `failOnError` and `failOnWarn`. */
  failsOnError: boolean
  failsOnWarning: boolean
  /** Without it, or where it gives nothing, navigations take as long as Vue Router takes. */
  speedUp?(router: Router, copy: Copy): Timing | undefined
}
