import { afterEachCall, intercept, replace } from '../../kernel/intercept'
import { realSetTimeout } from '../../kernel/real-timers'
import { combine, type Undo } from '../../kernel/undo'
import { withBodyHeard } from '../../libraries/msw'
import { addHeader, emptyContents, setBody, unseenBody } from './contents'
import type { Attempt, RequestLog } from './request-log'

const states = { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 }
const { UNSENT, DONE } = states

interface Opened {
  attempt: Attempt
  isAsync: boolean
  isFollowed: boolean
  /** Call before the object is used for another request. */
  close: Undo[]
}

/** Adds no listener to a request. Its `readyState` and `status` are read when someone asks. */
export function followXhr(log: RequestLog, page = globalThis): Undo {
  const Real = page.XMLHttpRequest
  if (typeof Real?.prototype?.open !== 'function') return () => {}
  const ownSends = new WeakMap<XMLHttpRequest, unknown>()
  const opened = new WeakMap<XMLHttpRequest, Opened>()

  function follow(xhr: XMLHttpRequest, request: Opened): void {
    if (request.isFollowed) return
    request.isFollowed = true
    const { record } = request.attempt
    record.outcome = () =>
      xhr.readyState === UNSENT ? 'aborted' : xhr.readyState === DONE ? xhr.status || 'failed' : 'pending'
    log.add(request.attempt)
    request.close.push(
      log.notePending(request.attempt, () => xhr.readyState === UNSENT || xhr.readyState === DONE),
      () => {
        const last = record.outcome()
        record.outcome = () => (last === 'pending' ? 'aborted' : last)
      },
    )
  }

  function noteBody({ attempt: { method, record } }: Opened, body: unknown): void {
    if (record.contents!.body === unseenBody)
      setBody(record.contents!, /^(?:GET|HEAD)$/.test(method) ? null : body, log.scope)
  }

  /** msw wraps the class. It opens each request here, but of one that it answers, it only reads `send` and never calls it. */
  function followBehindMsw(xhr: XMLHttpRequest, request: Opened): void {
    // msw takes each `readyState` from these constants, which happy-dom's requests lack.
    for (const [name, state] of Object.entries(states)) if (!(name in xhr)) replace(xhr, name, state)
    // msw 3 has put a `send` of its own there, which must still be called.
    const own = Object.getOwnPropertyDescriptor(xhr, 'send')?.value ?? ownSends.get(xhr)
    ownSends.set(xhr, own)
    Object.defineProperty(xhr, 'send', {
      configurable: true,
      get() {
        follow(xhr, request)
        return withBodyHeard(own ?? Object.getPrototypeOf(xhr).send, (body) => noteBody(request, body))
      },
      set(value) {
        replace(xhr, 'send', value)
      },
    })
  }

  function failLikeNetwork(xhr: XMLHttpRequest, request: Opened): void {
    realSetTimeout(() => {
      if (opened.get(xhr) !== request || xhr.readyState === UNSENT) return
      request.close.push(replace(xhr, 'readyState', DONE))
      xhr.dispatchEvent(new Event('readystatechange'))
      for (const type of ['error', 'loadend']) xhr.dispatchEvent(new ProgressEvent(type))
    })
  }

  const { Event, ProgressEvent } = page
  return combine(
    intercept(Real.prototype, 'open', (call, args, xhr: XMLHttpRequest) => {
      combine(...(opened.get(xhr)?.close ?? []))()
      const result = call(...args)
      const attempt = log.describe(String(args[0]).toUpperCase(), args[1])
      const request = { attempt, isAsync: args.length < 3 || Boolean(args[2]), isFollowed: false, close: [] }
      attempt.record.contents = { ...emptyContents(), body: unseenBody }
      opened.set(xhr, request)
      if (page.XMLHttpRequest !== Real) followBehindMsw(xhr, request)
      return result
    }),
    afterEachCall(Real.prototype, 'setRequestHeader', (_, xhr, [name, value]) => {
      const request = opened.get(xhr)
      // happy-dom and msw set more as they send.
      if (request && !request.isFollowed) addHeader(request.attempt.record.contents!, name, value)
    }),
    // A request that msw holds was never really sent, so aborting it leaves its `readyState` as it is.
    intercept(Real.prototype, 'abort', (call, _, xhr: XMLHttpRequest) => {
      const request = opened.get(xhr)
      if (xhr.readyState !== DONE && request?.isFollowed) combine(...request.close)()
      return call()
    }),
    intercept(Real.prototype, 'send', (call, args, xhr: XMLHttpRequest) => {
      const request = opened.get(xhr)
      if (!request) return call(...args)
      follow(xhr, request)
      noteBody(request, args[0])
      // A synchronous request is sent from another process or thread, where msw is not listening.
      const refusal = log.refuse(request.attempt, request.isAsync ? page : undefined)
      if (!refusal) return call(...args)
      // msw 2 passes even a synchronous request on later, when no one could catch an error.
      if (request.isAsync || request.attempt.isPastMsw) return failLikeNetwork(xhr, request)
      request.close.push(replace(xhr, 'readyState', DONE))
      throw new DOMException(refusal.message, 'NetworkError')
    }),
  )
}
