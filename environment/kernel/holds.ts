import type { Scope } from './scope'
import type { Undo } from './undo'

/** Keeps something running from the first scope that needs it until the last of them ends. */
export class Holds {
  private readonly scopes = new Set<Scope>()
  private stop?: Undo

  constructor(private readonly start: () => Undo) {}

  add(scope: Scope): void {
    if (this.covers(scope)) return
    this.stop ??= this.start()
    this.scopes.add(scope)
    scope.defer(() => {
      this.scopes.delete(scope)
      if (this.scopes.size > 0) return
      this.stop?.()
      this.stop = undefined
    })
  }

  covers(scope: Scope): boolean {
    return scope.chain.some((outer) => this.scopes.has(outer))
  }
}
