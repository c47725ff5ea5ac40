import { setPaused } from '../../libraries/jsdom-objects'
import type { Page } from './page'

/** Any source plays, and time stands still. */
export function supplyMedia(page: Page): void {
  if (!page.isJsdom) return
  const later = (task: () => void): void => page.defer(page.queueTask(task))
  const announce = (media: HTMLMediaElement, ...types: string[]): void =>
    later(() => types.forEach((type) => page.fire(media, type)))

  page.implement(HTMLMediaElement.prototype, {
    play(this: HTMLMediaElement): Promise<void> {
      if (this.paused) {
        setPaused(this, false)
        page.defer(() => setPaused(this, true))
        announce(this, 'play', 'playing')
      }
      return new Promise(later)
    },
    pause(this: HTMLMediaElement): void {
      if (this.paused) return
      setPaused(this, true)
      announce(this, 'pause')
    },
    load(this: HTMLMediaElement): void {
      setPaused(this, true)
      Reflect.set(this, 'currentTime', 0)
      if (this.hasAttribute('src') || this.querySelector('source')) announce(this, 'loadstart')
    },
  })
}
