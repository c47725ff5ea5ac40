import { afterEachCall, replace } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { isSpy } from '../../kernel/spies'
import { combine, type Undo } from '../../kernel/undo'
import { isMswAt } from '../../libraries/msw'
import type { RequestLog } from './request-log'

const OPEN = 1

/** Lists each open `WebSocket` and `EventSource`, the page's own or msw's. A stub of the user's takes our place. */
export function followSockets(kernel: Services, log: RequestLog): { followMsw(): void; stop: Undo } {
  const ours = new WeakSet<object>()

  function follow(name: 'WebSocket' | 'EventSource'): Undo {
    const Real = globalThis[name]
    if (typeof Real !== 'function' || isSpy(Real) || ours.has(Real)) return () => {}
    const front = new Proxy(Real, {
      construct(_, args, Subclass) {
        const socket: WebSocket = Reflect.construct(Real, args, Subclass)
        const { text, site } = log.describe(name, args[0]).record
        kernel.work.add(
          { kind: text, site, isEndless: true, isOver: () => !(socket.readyState <= OPEN) },
          socket,
        )
        // A socket that is closed while it connects may keep its state for some time.
        afterEachCall(socket, 'close', () => kernel.work.finish(socket))
        return socket
      },
    })
    ours.add(front)
    return replace(globalThis, name, front)
  }

  return {
    stop: combine(follow('WebSocket'), follow('EventSource')),
    // msw puts back what it had found, and so removes this too.
    followMsw: () => void ((isMswAt('websocket') || isMswAt('socket')) && follow('WebSocket')),
  }
}
