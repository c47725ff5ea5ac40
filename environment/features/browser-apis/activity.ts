import { drainPromises } from '../../kernel/real-timers'
import type { Page } from './page'

/** More than fake-indexeddb takes between two of its events. */
const QUIET_TURNS = 6

/**
 * Keeps `settle` waiting while something goes on in steps, each a few turns of the event loop after the last. Waiting for its
 * end would hang where it is blocked, or where a fake clock has taken its next step.
 */
export class Activity {
  private turnsLeft = 0

  constructor(
    private readonly page: Page,
    private readonly kind: string,
  ) {}

  readonly noteStep = (): void => {
    const isFollowed = this.turnsLeft > 0
    this.turnsLeft = QUIET_TURNS
    if (!isFollowed) void this.follow()
  }

  private async follow(): Promise<void> {
    const finish = this.page.beginWork(this.kind)
    do await drainPromises()
    while (--this.turnsLeft > 0)
    finish()
  }
}
