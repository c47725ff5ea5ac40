import type { Page } from './page'
import { refusal } from './refusal'

/** The page is always idle. It goes by the global timers, so that a fake clock drives it. */
export function supplyIdleCallback(page: Page): void {
  const timers = new Map<number, ReturnType<typeof setTimeout>>()
  let lastId = 0

  function cancelIdleCallback(id: number): void {
    if (timers.has(id)) clearTimeout(timers.get(id))
    timers.delete(id)
  }

  function requestIdleCallback(callback: IdleRequestCallback): number {
    if (typeof callback !== 'function')
      throw new TypeError(refusal('idleCallback', 'requestIdleCallback needs a callback.'))
    const id = ++lastId
    const run = (): void => {
      if (!timers.delete(id)) return
      const end = Date.now() + 50
      callback({ didTimeout: false, timeRemaining: () => Math.max(0, end - Date.now()) })
    }
    timers.set(id, setTimeout(run, 0))
    page.defer(() => cancelIdleCallback(id))
    return id
  }

  page.supply(globalThis, { requestIdleCallback, cancelIdleCallback })
}
