import { copyError } from '../environment/kernel/errors'
import { textOf } from '../environment/kernel/read-safely'
import type { Scope } from '../environment/kernel/scope'
import { joinErrors } from '../environment/kernel/undo'
import type { Runtime } from '../matchers/runtime'
import { timeoutReportOf } from '../matchers/timed-out'
import { showTimeline } from '../matchers/timeline'
import { retryLastFailure } from '../matchers/too-early'

/** Makes the end of the report of a test's last error, if there is any to make. Nothing is formatted before this is called. */
export type Timeline = () => string | undefined

/** How a runner's report of a test gets the timeline. */
export interface Reporter {
  /** What the test has thrown so far. */
  errors(): unknown[]
  /** Changes an error, so that its report ends with this text. */
  append(error: Error, text: string): void
  /** Called if cleanup went well. The test may have failed all the same. */
  afterCleanup(timeline: Timeline): void
}

/** The records hold the user's values. One that throws when it is shown must not take the place of the test's own error. */
function withoutThrowing(show: () => string | false | undefined): string | false | undefined {
  try {
    return show()
  } catch (error) {
    return `vitest-environment-vue could not list what happened in this test: ${textOf(error)}`
  }
}

/** Ends a scope, and rejects with whatever went wrong in its cleanup. */
export async function endScope(
  { kernel, options }: Runtime,
  scope: Scope,
  reporter?: Reporter,
): Promise<void> {
  const explainTiming = retryLastFailure(scope)
  const explainTimeout = timeoutReportOf(scope)
  const { errors, records } = await kernel.end(scope)
  const parts = [
    () => options.timeline && showTimeline(records(), kernel.host.testFile),
    () => explainTiming(reporter?.errors() ?? []),
    explainTimeout,
  ]
  const timeline: Timeline = () => parts.map(withoutThrowing).filter(Boolean).join('\n\n') || undefined
  if (errors.length === 0) return reporter?.afterCleanup(timeline)
  const error = copyError(joinErrors(errors))
  const text = reporter && timeline()
  if (text) reporter.append(error, text)
  throw error
}
