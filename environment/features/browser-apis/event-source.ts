import { markAsOverFetch } from '../../libraries/event-source'
import type { Page } from './page'

/** The package `eventsource`, on whatever `fetch` the page has at the time, so that msw and the option `network` see it. */
export function supplyEventSource(page: Page): void {
  if (globalThis.EventSource) return
  const { EventSource: Base } = page.node.require('eventsource')
  class EventSource extends Base {
    constructor(url: string | URL, init?: EventSourceInit) {
      super(String(url), {
        ...init,
        fetch: (address: URL, options: RequestInit) => fetch(String(address), options),
      })
    }

    // Without a tag of its own, Vue would make it reactive, and its private fields would be out of reach.
    get [Symbol.toStringTag](): string {
      return 'EventSource'
    }
  }
  page.supply(globalThis, { EventSource: markAsOverFetch(EventSource) })
}
