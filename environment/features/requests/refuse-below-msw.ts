// msw may let a request run through the real `fetch` or XHR, and answer it further down. Whether a request is real is
// then known only when msw opens a connection for it. No public API can stop that, so `net.Socket` is patched.
import type { NodeAccess } from '../../kernel/host'
import { intercept } from '../../kernel/intercept'
import type { Undo } from '../../kernel/undo'
import { isMswBelowPage } from '../../libraries/msw'
import { portOf } from './options'
import type { Attempt, RequestLog } from './request-log'

export function refuseBelowMsw(log: RequestLog, node: NodeAccess): Undo {
  const undecided = new Map<Attempt, () => TypeError>()
  log.putOff = (attempt, refuse) =>
    isMswBelowPage() && attempt.url!.protocol.startsWith('http') && Boolean(undecided.set(attempt, refuse))

  return intercept(node.require('node:net').Socket.prototype, 'connect', (call, args, socket) => {
    for (const attempt of undecided.keys())
      if (attempt.record.outcome() !== 'pending') undecided.delete(attempt)
    const { host, port, lookup } = Object(args.flat()[0])
    const isFor = ({ url }: Attempt): boolean =>
      url!.hostname.replace(/^\[|\]$/g, '') === host && portOf(url!) === String(port)
    // The socket that msw answers on has a `lookup` of its own, and reaches no server.
    const attempt = lookup ? undefined : [...undecided.keys()].findLast(isFor)
    if (!attempt) return call(...args)
    const refusal = undecided.get(attempt)!()
    socket.connecting = true
    void Promise.resolve().then(() => socket.destroy(refusal))
    return socket
  })
}
