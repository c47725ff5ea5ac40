import { fakeIntervals } from '../../libraries/fake-timers'
import type { Watch } from '../../kernel/watch'

/** Fake timers that are left on keep their intervals, which the next test would set off by advancing the clock. */
export function watchFakeIntervals(): Watch {
  const before = fakeIntervals()
  return {
    revert() {
      for (const [id, clear] of fakeIntervals()) if (!before.has(id)) clear()
    },
  }
}
