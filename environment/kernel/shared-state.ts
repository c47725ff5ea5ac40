import { drainPromises } from './real-timers'
import type { Scope } from './scope'
import { attempt, type Undo } from './undo'
import type { Kind, Watch } from './watch'

interface Frame {
  scope: Scope
  watches: Watch[]
  done: boolean
}

/** Remembers a mock as it is now. The result puts that back, as often as asked, and is `true` if data had changed. */
export type Snapshot = () => () => unknown

const MOST_ROUNDS = 3

/** What tests cannot have to themselves, such as the document: each scope's changes are taken back when it ends. */
export class SharedState {
  readonly kinds: Kind[] = []
  private readonly frames: Frame[] = []
  private readonly setAside = new WeakMap<Scope, Undo[]>()

  /** Has a mock of `owner` put back, after each suite and test within, to how that one found it. */
  putBackAfterEach(owner: Scope, snapshot: Snapshot): void {
    owner.add(this, snapshot)
    // A fixture of the file is made in the middle of its first test.
    for (const { scope, watches } of this.frames)
      if (scope !== owner && scope.isWithin(owner)) watches.unshift({ revert: snapshot() })
  }

  /** All `describe` bodies run before any test, so what one changes is set aside until its suite begins. */
  beginBody(suite: Scope): Undo {
    const watches = this.kinds.map((kind) => kind(suite))
    const setAside = (): Undo[] => watches.flatMap((watch) => watch.setAside?.() ?? [])
    return () => void this.setAside.set(suite, setAside())
  }

  begin(scope: Scope): void {
    // A router writes to the URL, so mocks come first.
    const mocks = scope.all<Snapshot>(this).map((snapshot) => ({ revert: snapshot() }))
    this.frames.push({ scope, watches: [...mocks, ...this.kinds.map((kind) => kind(scope))], done: false })
    for (const redo of this.setAside.get(scope) ?? []) redo()
  }

  async end(scope: Scope, errors: unknown[]): Promise<void> {
    const watches = this.takeDue(scope)
    // What watches a store or mirrors the page reacts to being put back, and may change either again.
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      let changed = false
      for (const watch of watches) attempt(() => (changed = watch.revert() === true || changed), errors)
      if (!changed || errors.length > 0) return
      await drainPromises()
    }
  }

  /** A scope waits for any that runs alongside: their changes cannot be told apart. */
  private takeDue(scope: Scope): Watch[] {
    const { frames } = this
    for (const frame of frames) if (frame.scope === scope || scope.kind === 'file') frame.done = true
    const due: Watch[] = []
    for (let top; (top = frames.at(-1))?.done; frames.pop()) {
      if (!frames.every((frame) => frame.done || top.scope.isWithin(frame.scope))) break
      due.push(...top.watches)
    }
    return due
  }
}
