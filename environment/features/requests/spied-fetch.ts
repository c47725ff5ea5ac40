import type { Host } from '../../kernel/host'
import { stateOf } from '../../libraries/debugger'
import type { SpyCall } from '../../libraries/spy-calls'
import { contentsOfFetch } from './contents'
import { targetOf } from './follow-fetch'
import type { RequestLog, SentRequest } from './request-log'

function outcomeOf({ result, settled }: SpyCall, { node }: Host): ReturnType<SentRequest['outcome']> {
  if (result?.type !== 'return') return result?.type === 'throw' ? 'failed' : 'pending'
  const isPromise = typeof Object(result.value).then === 'function'
  const end = isPromise
    ? (settled ?? (node && stateOf(result.value, node)))
    : { type: 'fulfilled', value: result.value }
  if (end?.type !== 'fulfilled') return end?.type === 'rejected' ? 'failed' : 'pending'
  const { status } = Object(end.value)
  return typeof status === 'number' ? status : 'answered'
}

/** The recorded requests, and among them the calls of the user's spy on `fetch` that went no further. */
export function addSpiedRequests(
  recorded: SentRequest[],
  calls: SpyCall[],
  log: RequestLog,
  host: Host,
): SentRequest[] {
  const all = [...recorded]
  const passedOn = recorded.filter(({ isThroughSpy }) => isThroughSpy)
  for (const call of calls) {
    const { text, method, url } = log.recordOf(...targetOf(call.args))
    const twin = passedOn.findIndex((one) => one.method === method && one.url?.href === url?.href)
    if (twin >= 0 && passedOn.splice(twin, 1)) continue
    const { order } = call
    const next = all.findIndex((one) => (one.order ?? 0) > order)
    const [contents, outcome] = [contentsOfFetch(call.args), () => outcomeOf(call, host)]
    all.splice(next < 0 ? all.length : next, 0, {
      kind: 'request',
      text,
      method,
      url,
      order,
      contents,
      outcome,
    })
  }
  return all
}
