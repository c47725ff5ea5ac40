import type { Scope } from './scope'
import { combine, type Undo } from './undo'

/**
 * Keeps something running, such as the recording of a store, from the first scope that needs it until the last of them
 * ends. Concurrent tests, or a suite and its tests, may need the same thing.
 */
export class Holds {
  private readonly scopes = new Set<Scope>()
  private readonly undos: Undo[] = []

  constructor(private readonly start: () => Undo) {}

  add(scope: Scope): void {
    if (this.covers(scope)) return
    if (this.scopes.size === 0) this.onRelease(this.start())
    this.scopes.add(scope)
    scope.defer(() => this.scopes.delete(scope) && this.scopes.size === 0 && this.release())
  }

  covers(scope: Scope): boolean {
    return scope.chain.some((outer) => this.scopes.has(outer))
  }

  onRelease(undo: Undo): void {
    this.undos.push(undo)
  }

  release(): void {
    this.scopes.clear()
    combine(...this.undos.splice(0))()
  }
}
