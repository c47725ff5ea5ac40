// With msw, the option `network` cannot always decide as a request begins: a handler may still answer it further down.
// And msw may fail a request that has no handler by itself, in which case the request never comes as far as our guard.
import type { Undo } from '../../kernel/undo'
import { MswRequests } from '../../libraries/msw-requests'
import type { Attempt, RequestLog } from './request-log'

const pathOf = ({ pathname, search }: URL): string => pathname + search

function withPathOf(request: Request, attempts: Attempt[]): Attempt[] {
  const path = pathOf(new URL(request.url))
  return attempts.filter(({ url }) => url && pathOf(url) === path)
}

/** Of the attempts with a request's path, the newest with its method. A CORS preflight has only the path in common. */
function attemptFor(request: Request, attempts: Attempt[]): Attempt | undefined {
  const url = new URL(request.url)
  const all = withPathOf(request, attempts)
  const toServer = all.filter((one) => one.url!.origin === url.origin)
  return toServer.findLast(({ method }) => method === request.method) ?? toServer.at(-1) ?? all.at(-1)
}

export function guardMsw(log: RequestLog): Undo {
  /** Requests that `network` does not allow, and that we let go on so that a handler can answer. */
  let undecided: Attempt[] = []
  const arrived = new WeakSet<Attempt>()
  /** happy-dom may answer from its cache what msw has answered before. */
  const mayBeCached = new Set<string>()
  const stillUndecided = (): Attempt[] =>
    (undecided = undecided.filter(({ record }) => record.outcome() === 'pending'))

  const msw = new MswRequests({
    onArrival(request) {
      for (const attempt of withPathOf(request, stillUndecided())) arrived.add(attempt)
      if ('happyDOM' in globalThis) mayBeCached.add(pathOf(new URL(request.url)))
    },

    afterHandlers(request, stop) {
      const url = new URL(request.url)
      // A handler may have redirected the page's request to this URL.
      const attempt =
        attemptFor(request, stillUndecided()) ?? undecided.findLast((one) => log.pending.includes(one))
      if (attempt && !log.isAllowed(url) && stop(log.refusalOf(attempt)))
        log.noteRefusal(Object.assign(attempt, { culprit: { method: request.method, url } }))
    },

    afterHandlersInFront(request) {
      for (const attempt of withPathOf(request, log.pending)) attempt.isPastMsw = true
    },

    onUnhandled(request) {
      const url = new URL(request.url)
      const attempt = attemptFor(request, [...stillUndecided(), ...log.pending])
      if (!attempt || log.isAllowed(url)) return
      Object.assign(attempt, { hasNoHandler: true, culprit: { method: request.method, url } })
      // In its error mode, msw fails the request or answers with 500. In the others, something below may yet answer.
      const isAnswered = (outcome = attempt.record.outcome()): boolean =>
        Boolean(attempt.isAnsweredLocally) || (typeof outcome === 'number' && outcome !== 500)
      log.blame(attempt, () => !isAnswered())
    },
  })

  log.beforeRequest = () => msw.follow()
  log.putOff = (attempt, page) => {
    if (attempt.isPastMsw || !attempt.url!.protocol.startsWith('http') || !msw.isBelow(page)) return false
    stillUndecided().push(attempt)
    // The request may still go past msw, as on a connection that was open before msw began to listen.
    const outcomePastMsw = (): unknown =>
      !arrived.has(attempt) && !mayBeCached.has(pathOf(attempt.url!)) && attempt.record.outcome()
    log.blame(attempt, () => outcomePastMsw() === 'failed')
    log.blame(attempt, () => typeof outcomePastMsw() === 'number', 'sent')
    return true
  }
  return () => msw.stop()
}
