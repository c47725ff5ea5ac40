import { intercept } from '../../environment/kernel/intercept'
import type { Undo } from '../../environment/kernel/undo'

/**
 * Keeps `location` configurable on any window that jsdom builds until the result is called. Many suites replace it,
 * which Vitest and the jsdom of Jest 29 allow, and later versions of jsdom forbid.
 */
export function unlockLocation(): Undo {
  return intercept(Object, 'defineProperties', (call, [target, descriptors]) => {
    const isWindow = descriptors?.location?.configurable === false && descriptors.document
    return call(
      target,
      isWindow ? { ...descriptors, location: { ...descriptors.location, configurable: true } } : descriptors,
    )
  })
}
