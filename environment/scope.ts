import { attempt, type Undo } from './undo'

/** A file, a `describe` block or one try of a test, with all that must end when it does. */
export class Scope {
  readonly children = new Set<Scope>()
  ended = false
  /** The test timed out, so its code may still be running. */
  abandoned = false
  private readonly apps = new Set<Undo>()
  private readonly undos: Undo[] = []
  private readonly values = new Map<unknown, unknown>()
  private readonly logs = new Set<{ forget(scope: Scope): void }>()

  constructor(
    readonly kind: 'file' | 'suite' | 'test',
    readonly parent?: Scope,
  ) {
    parent?.children.add(this)
  }

  /** This scope and those around it, innermost first. */
  get chain(): Scope[] {
    return this.parent ? [this, ...this.parent.chain] : [this]
  }

  isWithin(other: Scope): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false)
  }

  set<T>(key: unknown, value: T): T {
    this.values.set(key, value)
    return value
  }

  /** The value that this very scope holds. */
  own<T>(key: unknown): T | undefined {
    return this.values.get(key) as T | undefined
  }

  /** The value of the innermost scope that holds one. */
  find<T>(key: unknown): T | undefined {
    return this.own<T>(key) ?? this.parent?.find<T>(key)
  }

  /** A list that belongs to this very scope. */
  list<T>(key: unknown): T[] {
    return this.own<T[]>(key) ?? this.set<T[]>(key, [])
  }

  defer(undo: Undo): void {
    if (this.ended) undoSoon(undo)
    else this.undos.push(undo)
  }

  /** Apps go before all else, as their unmount hooks still need the router, the store and the DOM. */
  deferUnmount(unmount: Undo): Undo {
    if (this.ended) undoSoon(unmount)
    else this.apps.add(unmount)
    return () => this.apps.delete(unmount)
  }

  holdRecordsOf(log: { forget(scope: Scope): void }): void {
    this.logs.add(log)
  }

  /** Returns whether there was any app to unmount. */
  unmountApps(errors: unknown[]): boolean {
    const unmounts = [...this.apps].reverse()
    this.apps.clear()
    for (const unmount of unmounts) attempt(unmount, errors)
    return unmounts.length > 0
  }

  runUndos(errors: unknown[]): void {
    for (let undo = this.undos.pop(); undo; undo = this.undos.pop()) attempt(undo, errors)
  }

  /** Drops all references, since timers and promises of the test can keep the scope itself alive. */
  close(): void {
    this.ended = true
    for (const log of this.logs) log.forget(this)
    this.logs.clear()
    this.values.clear()
    this.parent?.children.delete(this)
  }
}

// The test that made this has already failed by timing out; an error here would land on another.
function undoSoon(undo: Undo): void {
  void Promise.resolve().then(() => attempt(undo, []))
}
