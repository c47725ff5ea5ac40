import { afterEachCall, replace } from '../../kernel/intercept'
import type { Services } from '../../kernel/kernel'
import { isSpy } from '../../kernel/spies'
import { combine, type Undo } from '../../kernel/undo'
import { mswInterceptor } from '../../libraries/msw'
import type { Attempt, RequestLog } from './request-log'

const OPEN = 1
const classes = ['WebSocket', 'EventSource'] as const
type SocketClass = (typeof classes)[number]

/** Lists each open `WebSocket` and `EventSource`, the page's own or msw's. A stub of the user's takes our place. */
export function followSockets(kernel: Services, log: RequestLog): { followMsw(): void; stop: Undo } {
  const ours = new WeakSet<object>()

  /** In its error mode, msw ends a connection that has no handler with an `error` event that has a `cause`. */
  function blameIfUnhandled(socket: WebSocket, attempt: Attempt): void {
    if (!attempt.url || log.isAllowed(attempt.url)) return
    socket.addEventListener('error', (event) => {
      if ('cause' in event) log.noteRefusal(Object.assign(attempt, { hasNoHandler: true }))
    })
  }

  function follow(name: SocketClass, isMsws = false): Undo {
    const Real = globalThis[name]
    if (typeof Real !== 'function' || isSpy(Real) || ours.has(Real)) return () => {}
    const front = new Proxy(Real, {
      construct(_, args, Subclass) {
        const socket: WebSocket = Reflect.construct(Real, args, Subclass)
        const attempt = log.describe(name, args[0])
        const { text, site } = attempt.record
        if (isMsws) blameIfUnhandled(socket, attempt)
        kernel.work.add(
          { kind: text, site, isEndless: true, isOver: () => !(socket.readyState <= OPEN) },
          socket,
        )
        return socket
      },
    })
    ours.add(front)
    return replace(globalThis, name, front)
  }

  // A socket that is closed while it connects may keep its state for some time.
  const followClose = (name: SocketClass): Undo =>
    afterEachCall(globalThis[name]?.prototype, 'close', (_, socket) => kernel.work.finish(socket))

  return {
    stop: combine(...classes.flatMap((name) => [followClose(name), follow(name)])),
    // msw puts back what it had found, and so removes this too.
    followMsw: () =>
      void ((mswInterceptor('websocket') ?? mswInterceptor('socket')) && follow('WebSocket', true)),
  }
}
