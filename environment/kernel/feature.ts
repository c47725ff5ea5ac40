import type { Scope } from './scope'
import type { Kind } from './watch'

/** The moments that a feature may care about. Whatever else its object holds is what it offers. */
export interface Feature {
  /** Before any setup file of the user's. */
  beginFile?(): void
  beforeDescribeBody?(): void
  /** A scope is about to begin, and waiting is still possible. */
  prepare?(): Promise<void>
  /** Before a scope's first hook. For the file, that is after its `describe` bodies. */
  begin?(scope: Scope): void
  /** One of the user's hooks has ended. */
  afterHook?(): void
  /** A scope has been cleaned up. An error fails it. */
  end?(scope: Scope): void
  /** The file has ended. */
  stop?(): void
  /** What tests cannot have to themselves. It is put back after each scope, in the order of the features. */
  sharedState?: Kind[]
}
