import { combine, type Undo } from '../../kernel/undo'
import type { App } from 'vue'
import type { AppHooks, Target } from '../../libraries/app-hooks'

/**
 * Lets a plugin read `$pinia` and `$router` as it installs. The app gets the test's own only after all its plugins, since
 * one of them may be a Pinia or a router, which must win.
 */
export function offerToPlugins(app: App, features: AppHooks[], target: () => Target): Undo {
  const properties = app.config.globalProperties
  const undos = features
    .flatMap(({ forPlugins = {} }) => Object.entries(forPlugins))
    .filter(([name]) => !(name in properties))
    .map(([name, read]) => {
      const get = (): unknown => read(target())
      const set = (value: unknown): unknown =>
        Object.defineProperty(properties, name, { value, writable: true, enumerable: true })
      Object.defineProperty(properties, name, { configurable: true, get, set })
      return () => Object.getOwnPropertyDescriptor(properties, name)?.get === get && delete properties[name]
    })
  return combine(...undos)
}
