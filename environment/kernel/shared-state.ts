import { drainPromises } from './real-timers'
import type { Scope } from './scope'
import { attempt, type Undo } from './undo'
import type { StartTracking, Tracker } from './tracker'

interface TrackedScope {
  scope: Scope
  trackers: Tracker[]
  done: boolean
}

/** Remembers a mock as it is now. The result puts that back, as often as asked, and is `true` if data had changed. */
export type Snapshot = () => () => unknown

const MOST_ROUNDS = 3

/** What tests cannot have to themselves, such as the document: each scope's changes are taken back when it ends. */
export class SharedState {
  readonly kinds: StartTracking[] = []
  private readonly tracked: TrackedScope[] = []
  private readonly setAside = new WeakMap<Scope, Undo[]>()

  /** For a mock that `owner` made. After each suite or test inside `owner`, the mock is put back to how it was before it. */
  putBackAfterEach(owner: Scope, snapshot: Snapshot): void {
    owner.add(this, snapshot)
    // Vitest makes a file-scoped fixture during the first test that uses it. That test has begun, and must put it back too.
    for (const { scope, trackers } of this.tracked)
      if (scope !== owner && scope.isWithin(owner)) trackers.unshift({ revert: snapshot() })
  }

  /**
   * All `describe` bodies run before any test. So what a body changes is taken back when it ends, by the function that
   * this returns, and done again when its suite begins.
   */
  beginBody(suite: Scope): Undo {
    const trackers = this.kinds.map((kind) => kind(suite))
    const setAside = (): Undo[] => trackers.flatMap((tracker) => tracker.setAside?.() ?? [])
    return () => void this.setAside.set(suite, setAside())
  }

  begin(scope: Scope): void {
    // Putting a router back writes to the URL, so mocks are put back before the page is.
    const mocks = scope.all<Snapshot>(this).map((snapshot) => ({ revert: snapshot() }))
    this.tracked.push({ scope, trackers: [...mocks, ...this.kinds.map((kind) => kind(scope))], done: false })
    for (const redo of this.setAside.get(scope) ?? []) redo()
  }

  async end(scope: Scope, errors: unknown[]): Promise<void> {
    const trackers = this.takeDue(scope)
    // A watcher of a store, or a ref that mirrors storage, reacts to the putting back and may write again. So we repeat.
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      let changed = false
      const note = (result: unknown): void => void (changed ||= result === true)
      const results: unknown[] = []
      for (const tracker of trackers) attempt(() => results.push(tracker.revert()), errors)
      for (const result of results)
        if (result instanceof Promise) await result.then(note, (error) => errors.push(error))
        else note(result)
      if (!changed || errors.length > 0) return
      await drainPromises()
    }
  }

  /** Concurrent tests share the page, so nothing is put back until the last of them has ended. */
  private takeDue(scope: Scope): Tracker[] {
    const { tracked } = this
    for (const one of tracked) if (one.scope === scope || scope.kind === 'file') one.done = true
    const due: Tracker[] = []
    for (let top; (top = tracked.at(-1))?.done; tracked.pop()) {
      if (!tracked.every((one) => one.done || top.scope.isWithin(one.scope))) break
      due.push(...top.trackers)
    }
    return due
  }
}
