import type { Scope } from './scope'
import type { StartTracking } from './tracker'

/** The hooks that the kernel calls. A feature's other members are for its public functions and the matchers. */
export interface Feature {
  /** Before any setup file of the user's. */
  beginFile?(): void
  beforeDescribeBody?(): void
  /** Before `begin`, for asynchronous work such as loading a library. */
  prepare?(): Promise<void>
  /** Before a scope's first hook. For the file, that is after its `describe` bodies. */
  begin?(scope: Scope): void
  /** One of the user's hooks is about to run. */
  beforeHook?(): void
  /** One of the user's hooks has ended. */
  afterHook?(): void
  /** A scope's last hook has run, and its apps are about to be unmounted. */
  beforeCleanup?(scope: Scope): void
  /** A scope has been cleaned up. An error fails it. */
  end?(scope: Scope): void
  /** The file has ended. */
  stop?(): void
  /** State that all tests share, such as the URL. It is put back after each scope, in the order of the features. */
  sharedState?: StartTracking[]
}
