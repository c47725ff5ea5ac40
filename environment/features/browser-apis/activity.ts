import { drainPromises, waitAtMost } from '../../kernel/real-timers'
import type { Page } from './page'

/** More than fake-indexeddb takes between two of its events. */
const QUIET_TURNS = 6
const LONGEST_WAIT = 1000

/**
 * Keeps `settle` waiting while something goes on in steps, each a few turns of the event loop after the last. Waiting for its
 * end would hang where it is blocked, or where a fake clock has taken its next step.
 */
export class Activity {
  private turnsLeft = 0
  private end?: Promise<void>

  constructor(
    private readonly page: Page,
    private readonly kind: string,
  ) {}

  readonly noteStep = (): void => {
    this.turnsLeft = QUIET_TURNS
    this.end ??= this.follow()
  }

  /** Nothing if it is quiet already. What never ends is given up on. */
  untilQuiet(): Promise<unknown> | undefined {
    return this.end && waitAtMost(LONGEST_WAIT, this.end)
  }

  private async follow(): Promise<void> {
    const finish = this.page.beginWork(this.kind)
    do await drainPromises()
    while (--this.turnsLeft > 0)
    this.end = undefined
    finish()
  }
}
