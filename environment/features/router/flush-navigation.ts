import { drainPromises } from '../../kernel/real-timers'
import type { Runtime } from '../../runtime'
import { combine } from '../../kernel/undo'

export async function flushNavigation(runtime: Runtime): Promise<void> {
  const { routers, scope } = runtime
  const pending = () => routers.recorders.flatMap((recorder) => recorder.pending)
  const errors: unknown[] = []
  const stopTaking = combine(...routers.recorders.map((recorder) => recorder.takeErrors(scope, errors)))
  do {
    await Promise.allSettled(pending().map(({ promise }) => promise))
    // Lets Vue render, and lets code that was waiting on a promise start its own navigation.
    await drainPromises()
  } while (pending().length > 0)
  stopTaking()
  if (errors.length > 0) throw errors[0]
}
