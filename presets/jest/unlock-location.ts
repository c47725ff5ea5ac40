import { intercept } from '../../environment/kernel/intercept'
import type { Undo } from '../../environment/kernel/undo'

const lockedByJsdom = ['window', 'document', 'location', 'top']

/**
 * Keeps `location`, `window`, `document` and `top` configurable on any window that jsdom builds until the result is
 * called. Many suites replace them or spy on their getters, which the jsdom of Jest 29 allows and later ones forbid.
 */
export function unlockLocation(): Undo {
  return intercept(Object, 'defineProperties', (call, [target, descriptors]) => {
    const isWindow = descriptors?.location?.configurable === false && descriptors.document
    if (!isWindow) return call(target, descriptors)
    const unlocked = lockedByJsdom
      .filter((name) => name in descriptors)
      .map((name) => [name, { ...descriptors[name], configurable: true }])
    return call(target, { ...descriptors, ...Object.fromEntries(unlocked) })
  })
}
