import type { Pinia } from 'pinia'
import type { App } from 'vue'
import type { Services } from '../../kernel/kernel'
import type { Copy, Libraries } from '../../libraries/libraries'

/** What the parts of this feature are handed. */
export interface Needs {
  kernel: Services
  libraries: Libraries
  /** The option `pinia`. */
  givesDefault: boolean
  /** Whether the stores of a Pinia that a test made end with that test. */
  disposes: boolean
  /** An app that is never mounted, with the test's router, plugins and injections. */
  standInApp(copy: Copy): App
  /** Whether `injectPlugin` has given the test a plugin that no app of the test has installed yet. */
  hasPluginsToInstall(): boolean
  /** As `getActivePinia()`, without its warning inside an app that has no Pinia. */
  activeIn(copy: Copy): Pinia | undefined
}
