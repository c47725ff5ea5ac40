import { isRecord } from '../../environment/kernel/validate'
import type { Reporter } from '../end-scope'
import type { Task } from './tasks'

/**
 * After an error's diff and code frame, Vitest prints only its cause. So the timeline becomes the last cause.
 * The JSON report shows the stack alone, and Vitest prints failures with equal stacks as one, so it goes there too.
 */
function append(error: Partial<Error>, text: string): void {
  const [name, ...rows] = text.split('\n')
  const timeline = { name: name!.replace(/:$/, ''), message: `\n${rows.join('\n')}` }
  error.stack = `${error.stack ?? error.message}\n\n${text}`
  // Vitest prints a cause only if it has a name.
  const endWithTimeline = (cause: unknown, seen: unknown[]): object =>
    isRecord(cause) && 'name' in cause && !seen.includes(cause)
      ? {
          ...cause,
          name: cause.name,
          message: cause.message,
          stack: cause.stack,
          cause: endWithTimeline(cause.cause, [...seen, cause]),
        }
      : timeline
  error.cause = endWithTimeline(error.cause, [error])
}

export function reporterFor({ result }: Task): Reporter {
  return {
    errors: () => result?.errors ?? [],
    append,
    afterCleanup(timeline) {
      // These are Vitest's own copies of what the test threw.
      const error = result?.state === 'fail' && result.errors?.at(-1)
      const text = error && timeline()
      if (text) append(error, text)
    },
  }
}
