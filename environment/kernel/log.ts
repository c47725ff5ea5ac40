import type { Scope } from './scope'

/** Records in order. Each is seen from within the scope that made it, and ends with that scope. */
export class Log<T> {
  private entries: { scope: Scope; record: T }[] = []

  add(scope: Scope, record: T): void {
    if (scope.ended) return
    scope.holdRecordsOf(this)
    this.entries.push({ scope, record })
  }

  seenFrom(scope: Scope): T[] {
    return this.entries.filter((entry) => scope.isWithin(entry.scope)).map((entry) => entry.record)
  }

  madeIn(scope: Scope): T[] {
    return this.entries.filter((entry) => entry.scope === scope).map((entry) => entry.record)
  }

  forget(scope: Scope): void {
    this.entries = this.entries.filter((entry) => entry.scope !== scope)
  }

  /** Removes records that `scope` sees. Those of the scopes around it are back once it ends. */
  clear(scope: Scope, matches: (record: T) => boolean = () => true): void {
    const cleared = new Set(
      this.entries.filter((entry) => scope.isWithin(entry.scope) && matches(entry.record)),
    )
    this.entries = this.entries.filter((entry) => !cleared.has(entry))
    const lasting = [...cleared].filter((entry) => entry.scope !== scope)
    if (lasting.length > 0) scope.defer(() => void (this.entries = [...lasting, ...this.entries]))
  }
}
