import type { Services } from '../../kernel/kernel'
import type { Libraries } from '../../libraries/libraries'

/** What the router's parts are handed. */
export interface Needs {
  kernel: Services
  libraries: Libraries
  /** Runs our own questions to a router, whose warnings are not the user's doing. */
  mute<T>(work: () => T): T
}
