import type { Scope } from '../../kernel/scope'
import { attempt, throwAll, type Undo } from '../../kernel/undo'
import type { Watch } from '../../kernel/watch'

type Snapshot = () => Undo
const key = Symbol('lasting mocks')

/** Has a mock of `scope` put back, after each suite and test within, to how that one found it. */
export function putBackAfterEach(scope: Scope, snapshot: Snapshot): void {
  scope.list<Snapshot>(key).push(snapshot)
}

export function watchLastingMocks(scope: Scope): Watch {
  const undos = scope.chain.flatMap((outer) => outer.own<Snapshot[]>(key) ?? []).map((snapshot) => snapshot())
  return {
    revert() {
      const errors: unknown[] = []
      for (const undo of undos) attempt(undo, errors)
      throwAll(errors)
    },
  }
}
