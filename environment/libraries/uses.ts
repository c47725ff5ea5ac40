// A test may ask about a router or store that its component never got: one made after the mount, say. Nothing is
// recorded on that one, so `.not` would always pass. These lists let a matcher notice.
import type { Scope } from '../kernel/scope'

export type Used = 'router' | 'store' | 'Pinia'

/** Notes that an app of this scope has this router, store or Pinia. */
export function noteUse(scope: Scope, kind: Used, subject: object): void {
  ;(scope.own<Set<object>>(kind) ?? scope.set(kind, new Set<object>())).add(subject)
}

/** What the apps of this scope, and of those around it, have in place of `subject`. Empty if one has `subject` itself. */
export function usedInsteadOf(scope: Scope, kind: Used, subject: object): object[] {
  const all = scope.chain.flatMap((outer) => [...(outer.own<Set<object>>(kind) ?? [])])
  return all.includes(subject) ? [] : all
}
