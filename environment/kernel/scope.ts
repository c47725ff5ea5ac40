import { attempt, type Undo } from './undo'

class Contents {
  readonly children = new Set<Scope>()
  readonly apps = new Set<Undo>()
  readonly undos: Undo[] = []
  readonly values = new Map<unknown, unknown>()
  readonly logs = new Set<{ forget(scope: Scope): void }>()
}

/** A file, a `describe` block or one try of a test, with all that must end when it does. */
export class Scope {
  ended = false
  /** The test timed out, so its code may still be running. */
  abandoned = false
  private held?: Contents

  constructor(
    readonly kind: 'file' | 'suite' | 'test',
    readonly parent?: Scope,
  ) {
    parent?.children.add(this)
  }

  get children(): Set<Scope> {
    return this.contents.children
  }

  private get contents(): Contents {
    return (this.held ??= new Contents())
  }

  /** This scope and those around it, innermost first. */
  get chain(): Scope[] {
    return this.parent ? [this, ...this.parent.chain] : [this]
  }

  isWithin(other: Scope): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false)
  }

  set<T>(key: unknown, value: T): T {
    this.contents.values.set(key, value)
    return value
  }

  /** The value that this very scope holds. */
  own<T>(key: unknown): T | undefined {
    return this.held?.values.get(key) as T | undefined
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
    else this.contents.undos.push(undo)
  }

  /** Apps go before all else, as their unmount hooks still need the router, the store and the DOM. */
  deferUnmount(unmount: Undo): Undo {
    if (this.ended) undoSoon(unmount)
    else this.contents.apps.add(unmount)
    return () => this.held?.apps.delete(unmount)
  }

  holdRecordsOf(log: { forget(scope: Scope): void }): void {
    this.contents.logs.add(log)
  }

  /** Returns whether there was any app to unmount. */
  unmountApps(errors: unknown[]): boolean {
    const unmounts = [...this.contents.apps].reverse()
    this.contents.apps.clear()
    for (const unmount of unmounts) attempt(unmount, errors)
    return unmounts.length > 0
  }

  runUndos(errors: unknown[]): void {
    for (let undo = this.contents.undos.pop(); undo; undo = this.contents.undos.pop()) attempt(undo, errors)
  }

  /** Drops all references, since timers and promises of the test can keep the scope itself alive. */
  close(): void {
    this.ended = true
    for (const log of this.contents.logs) log.forget(this)
    this.held = undefined
    this.parent?.children.delete(this)
  }
}

// The test that made this has already failed by timing out; an error here would land on another.
function undoSoon(undo: Undo): void {
  void Promise.resolve().then(() => attempt(undo, []))
}
