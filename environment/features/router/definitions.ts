import type { Router } from 'vue-router'
import type { AnyFunction } from '../../kernel/intercept'
import { snapshotLists, type Undo } from '../../kernel/undo'
import { hookNames, isExperimental, listBehind, routeSnapshots } from '../../libraries/vue-router'
import { EmptyView } from './any-route'

type Hooks = Record<(typeof hookNames)[number], AnyFunction[]>

/** A router's hooks and routes. Finding the router's lists of them is slow, so that waits until a test changes one. */
export class Definitions {
  private found?: { hooks: Hooks; snapshotRoutes: () => () => boolean; original: Undo }

  constructor(private readonly real: Router) {}

  /** Call before a hook or a route is added or removed. */
  prepareForChange(): NonNullable<Definitions['found']> {
    if (!this.found) {
      const hooks = Object.fromEntries(hookNames.map((name) => [name, listBehind(this.real[name])])) as Hooks
      const snapshotRoutes = isExperimental(this.real) ? () => () => false : routeSnapshots(this.real)
      this.found = { hooks, snapshotRoutes, original() {} }
      this.found.original = this.snapshot()
    }
    return this.found
  }

  snapshot(): Undo {
    if (!this.found) return () => this.found?.original()
    const restoreRoutes = this.found.snapshotRoutes()
    const restoreHooks = snapshotLists(Object.values(this.found.hooks))
    return () => {
      restoreHooks()
      // Adding a route is what makes links resolve again.
      if (restoreRoutes()) this.real.addRoute({ path: '/', component: EmptyView })()
    }
  }
}
