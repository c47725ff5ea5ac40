import type { App } from 'vue'
import type { Happening } from '../kernel/log'
import type { Instance } from './vue'

/** An error that a component or a navigation threw. If both did, as when a click handler awaits `push`, it is one record. */
export interface ErrorRecord extends Happening {
  kind: 'error'
  error: unknown
  /** Absent for a navigation, and for a tree that `render()` made without an app. */
  app?: App
  /** The components that threw this very error. Vue does not name a functional one, so its parent is listed for it. */
  sources: { by: Instance; isFunctionalChild: boolean }[]
  /** A `toHaveErrored` matched it. */
  claimed: boolean
  /** No boundary and no `errorHandler` took it, and we kept it from the runner so that it fails only its own test. */
  isHeld: boolean
  /** For a navigation's error: whether neither the test nor the router's `onError` has got it. */
  isMissed?(): boolean
}
