import { Log } from './log'
import { attempt, type Undo } from './undo'

interface Contents {
  children: Set<Scope>
  beforeUnmount: (() => void)[]
  apps: Set<Undo>
  undos: Undo[]
  values: Map<unknown, unknown>
  log: Log
}

/** A file, a `describe` block or one try of a test, with all that must end when it does. */
export class Scope {
  ended = false
  /** Its last hook has run, and it is being cleaned up. */
  isEnding = false
  /** The test timed out, so its code may still be running. */
  abandoned = false
  /** Its cleanup has unmounted an app that the user had left mounted. */
  hasUnmountedApps = false
  /** The packages that had mounted such an app for themselves. */
  readonly unmountedLibraries: string[] = []
  private held?: Contents

  constructor(
    readonly kind: 'file' | 'suite' | 'test',
    readonly parent?: Scope,
  ) {
    parent?.children.add(this)
  }

  private get contents(): Contents {
    return (this.held ??= {
      children: new Set(),
      beforeUnmount: [],
      apps: new Set(),
      undos: [],
      values: new Map(),
      log: new Log(this.parent?.log),
    })
  }

  get children(): Set<Scope> {
    return this.contents.children
  }

  /** Called as the scope ends, once its promise chains are over and while its apps are still mounted. */
  get beforeUnmount(): (() => void)[] {
    return this.contents.beforeUnmount
  }

  get log(): Log {
    return this.contents.log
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

  /** Adds to a list of this very scope. */
  add<T>(key: unknown, item: T): T {
    this.set(key, [item, ...(this.own<T[]>(key) ?? [])])
    return item
  }

  /** What was added here and in the scopes around, newest first. */
  all<T>(key: unknown): T[] {
    return this.chain.flatMap((scope) => scope.own<T[]>(key) ?? [])
  }

  defer(undo: Undo): void {
    if (this.ended) undoSoon(undo)
    else this.contents.undos.push(undo)
  }

  /** Apps are unmounted before any other undo runs, as their unmount hooks still need the router, the store and the DOM. */
  deferUnmount(unmount: Undo): Undo {
    if (this.ended) undoSoon(unmount)
    else this.contents.apps.add(unmount)
    return () => this.held?.apps.delete(unmount)
  }

  /** Returns whether there was any app to unmount. */
  unmountApps(errors: unknown[]): boolean {
    const unmounts = [...this.contents.apps].reverse()
    this.contents.apps.clear()
    this.hasUnmountedApps ||= unmounts.length > 0
    for (const unmount of unmounts) attempt(unmount, errors)
    return unmounts.length > 0
  }

  runUndos(errors: unknown[]): void {
    this.unmountApps(errors)
    for (let undo; (undo = this.contents.undos.pop());) attempt(undo, errors)
  }

  /** Drops all references, since timers and promises of the test can keep the scope itself alive. */
  close(): void {
    this.ended = true
    this.isEnding = false
    this.held = undefined
    this.parent?.children.delete(this)
  }
}

// For what a test makes after it has timed out. That test has failed already, and an error here would fail a later one.
function undoSoon(undo: Undo): void {
  void Promise.resolve().then(() => attempt(undo, []))
}
