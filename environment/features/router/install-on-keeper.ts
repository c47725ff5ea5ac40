import type { App, Component } from 'vue'
import type { Router } from 'vue-router'
import { skipDevtools } from '../../libraries/vue-router'

export interface Keeper {
  provides: Map<symbol, unknown>
  components: Map<string, Component>
  /** The app whose injections guards see. */
  context?: App
  unmount(): void
}

/**
 * Installs a router on an app of our own that renders nothing. That tells us what the router gives to an app,
 * and keeps it from going back to its start location when its last real app unmounts.
 */
export function installOnKeeper(router: Router): Keeper {
  const keeper: Keeper = { provides: new Map(), components: new Map(), unmount: () => app.unmount() }
  const app = {
    config: { globalProperties: {} },
    provide: (key: symbol, value: unknown) => keeper.provides.set(key, value),
    component: (name: string, component: Component) => keeper.components.set(name, component),
    runWithContext: <T>(work: () => T): T => (keeper.context ? keeper.context.runWithContext(work) : work()),
    unmount(): void {},
  }
  skipDevtools(router)
  router.install(app as unknown as App)
  return keeper
}
