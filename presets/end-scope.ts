import { replace } from '../environment/kernel/intercept'
import type { Scope } from '../environment/kernel/scope'
import { throwAll, type Undo } from '../environment/kernel/undo'
import type { Runtime } from '../matchers/runtime'
import { showTimeline } from '../matchers/timeline'

/** Makes a test's timeline, if it has one. Nothing is formatted before this is called. */
export type Timeline = () => string | undefined

/** Ends a scope, and rejects with whatever went wrong. Before that, `report` may add the timeline to the runner's report. */
export async function endScope(
  { kernel, options }: Runtime,
  scope: Scope,
  report?: (timeline: Timeline, hasErrors: boolean) => void,
): Promise<void> {
  const { errors, records } = await kernel.end(scope)
  if (options.timeline) report?.(() => showTimeline(records(), kernel.host.testFile), errors.length > 0)
  throwAll(errors)
}

/** Once a runner's list of errors has any, keeps the entry that `make` gives at its end. */
export function keepAtEnd<T>(errors: T[], make: () => T | undefined): Undo {
  let last: T | undefined
  function push(...added: T[]): number {
    if (last && errors.at(-1) === last) errors.pop()
    Array.prototype.push.apply(errors, added)
    if (errors.length > 0 && (last ??= make())) Array.prototype.push.call(errors, last)
    return errors.length
  }
  push()
  return replace(errors, 'push', push)
}
