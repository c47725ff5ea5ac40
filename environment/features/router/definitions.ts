import type { Router } from 'vue-router'
import type { AnyFunction } from '../../kernel/intercept'
import { snapshotLists, type Undo } from '../../kernel/undo'
import { hookNames, listBehind, routeSnapshots } from '../../libraries/vue-router'
import { EmptyView } from './any-route'

type Hooks = Record<(typeof hookNames)[number], AnyFunction[]>

/** A router's hooks and routes. Finding the router's lists of them is slow, so that waits until a test changes one. */
export class Definitions {
  private reached?: { hooks: Hooks; snapshotRoutes: () => () => boolean; original: Undo }

  constructor(private readonly real: Router) {}

  /** Call before any change. */
  reach(): NonNullable<Definitions['reached']> {
    if (!this.reached) {
      const hooks = Object.fromEntries(hookNames.map((name) => [name, listBehind(this.real[name])])) as Hooks
      this.reached = { hooks, snapshotRoutes: routeSnapshots(this.real), original() {} }
      this.reached.original = this.snapshot()
    }
    return this.reached
  }

  snapshot(): Undo {
    if (!this.reached) return () => this.reached?.original()
    const restoreRoutes = this.reached.snapshotRoutes()
    const restoreHooks = snapshotLists(Object.values(this.reached.hooks))
    return () => {
      restoreHooks()
      // Adding a route is what makes links resolve again.
      if (restoreRoutes()) this.real.addRoute({ path: '/', component: EmptyView })()
    }
  }
}
