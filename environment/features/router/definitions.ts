import type { Router } from 'vue-router'
import type { AnyFunction } from '../../kernel/intercept'
import { snapshotLists, type Undo } from '../../kernel/undo'
import { hookNames, listBehind, routeSnapshots } from '../../libraries/vue-router'
import { EmptyView } from './any-route'

type Hooks = Record<(typeof hookNames)[number], AnyFunction[]>

/** A router's hooks and routes. Reaching them is slow, so it waits until a test changes one, which most never do. */
export class Definitions {
  private reached?: { hooks: Hooks; snapshotRoutes: () => () => boolean; original: Undo }

  constructor(private readonly real: Router) {}

  get hooks(): Hooks {
    return this.reach().hooks
  }

  get hasGlobalGuards(): boolean {
    const { beforeEach = [], beforeResolve = [] } = this.reached?.hooks ?? {}
    return beforeEach.length + beforeResolve.length > 0
  }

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
    const restoreHooks = snapshotLists(Object.values(this.hooks))
    return () => {
      restoreHooks()
      // Adding a route is what makes links resolve again.
      if (restoreRoutes()) this.real.addRoute({ path: '/', component: EmptyView })()
    }
  }
}
