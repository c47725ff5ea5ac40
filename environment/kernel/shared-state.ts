import type { Scope } from './scope'
import { attempt, type Undo } from './undo'
import type { Kind, Watch } from './watch'

interface Frame {
  scope: Scope
  watches: Watch[]
  done: boolean
}

/** What tests cannot have to themselves, such as the document: each scope's changes are taken back when it ends. */
export class SharedState {
  private readonly frames: Frame[] = []
  private readonly setAside = new WeakMap<Scope, Undo[]>()

  constructor(private readonly kinds: Kind[]) {}

  /** All `describe` bodies run before any test, so what one changes is set aside until its suite begins. */
  beginBody(suite: Scope): Undo {
    const watches = this.kinds.map((kind) => kind(suite))
    return () =>
      void this.setAside.set(
        suite,
        watches.flatMap((watch) => watch.setAside?.() ?? []),
      )
  }

  begin(scope: Scope): void {
    this.frames.push({ scope, watches: this.kinds.map((kind) => kind(scope)), done: false })
    for (const redo of this.setAside.get(scope) ?? []) redo()
  }

  /** Waits for any scope that runs alongside: its changes cannot be told from this one's. */
  end(scope: Scope, errors: unknown[]): void {
    for (const frame of this.frames) if (frame.scope === scope || scope.kind === 'file') frame.done = true
    for (let top = this.frames.at(-1); top?.done; top = this.frames.at(-1)) {
      const { scope: ended, watches } = top
      if (!this.frames.every((frame) => frame.done || ended.isWithin(frame.scope))) return
      this.frames.pop()
      for (const watch of watches) attempt(() => watch.revert(), errors)
    }
  }
}
