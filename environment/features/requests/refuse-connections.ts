// The other ways in which a page reaches a server. They are touched only where the option `network` refuses something.
import { intercept, replace } from '../../kernel/intercept'
import { realSetTimeout } from '../../kernel/real-timers'
import { isSpy } from '../../kernel/spies'
import { combine, type Undo } from '../../kernel/undo'
import { isOverFetch } from '../../libraries/event-source'
import type { Attempt, RequestLog } from './request-log'

const closedStates = { WebSocket: 3, EventSource: 2 }

/** Looks like a connection to a server that cannot be reached. */
function createFailedConnection(log: RequestLog, name: keyof typeof closedStates, attempt: Attempt): object {
  const members = { url: attempt.url!.href, readyState: 0, close() {}, send() {} }
  const connection = Object.assign(new EventTarget(), members)
  const closing = Object.assign(new Event('close'), { code: 1006, reason: '', wasClean: false })
  const events = [new Event('error'), ...(name === 'WebSocket' ? [closing] : [])]
  const finish = log.notePending(attempt)
  realSetTimeout(() => {
    finish()
    connection.readyState = closedStates[name]
    for (const event of events) {
      // happy-dom calls a handler such as `onerror` by itself, and the other DOMs do not.
      const handler = Reflect.get(connection, `on${event.type}`)
      Reflect.set(connection, `on${event.type}`, null)
      if (handler) connection.addEventListener(event.type, handler)
      connection.dispatchEvent(event)
    }
  })
  return connection
}

export function refuseConnections(log: RequestLog, page = globalThis): Undo {
  function refuse(method: string, address: unknown, sender?: object): Attempt | undefined {
    const attempt = log.describe(method, address)
    if (!log.refuse(attempt, sender)) return undefined
    log.add(attempt)
    return attempt
  }

  const undos = (['WebSocket', 'EventSource'] as const).flatMap((name) => {
    const Real = page[name]
    if (typeof Real !== 'function' || isSpy(Real) || isOverFetch(Real)) return []
    const construct = (_: unknown, args: unknown[], Subclass: Function): object => {
      const refused = refuse(name, args[0])
      return refused ? createFailedConnection(log, name, refused) : Reflect.construct(Real, args, Subclass)
    }
    return replace(page, name, new Proxy(Real, { construct }))
  })
  const { navigator } = page
  if (typeof navigator.sendBeacon === 'function' && !isSpy(navigator.sendBeacon))
    undos.push(
      intercept(navigator, 'sendBeacon', (call, args) => !refuse('POST', args[0], page) && call(...args)),
    )
  return combine(...undos)
}
