import type { Services } from '../../kernel/kernel'
import type { Scope } from '../../kernel/scope'
import { combine } from '../../kernel/undo'
import type { AppHooks } from '../../libraries/app-hooks'
import type { Framework } from '../../libraries/framework'
import { onMswStart } from '../../libraries/msw'
import { SpyCalls } from '../../libraries/spy-calls'
import { FetchFollower } from './follow-fetch'
import { followSockets } from './follow-sockets'
import { followXhr } from './follow-xhr'
import { guardFrames } from './guard-frames'
import { guardMsw } from './msw-guard'
import type { RequestsOptions } from './options'
import { refuseConnections } from './refuse-connections'
import { RequestLog, type SentRequest } from './request-log'
import { addSpiedRequests } from './spied-fetch'

/**
 * Records requests, and with the option `network` keeps real ones from going out.
 */
export function requests(
  kernel: Services,
  { network }: Required<RequestsOptions>,
  followsSockets: boolean,
  framework?: Framework,
) {
  const log = new RequestLog(kernel, network)
  const fetches = new FetchFollower(log, framework)
  const undos = [followXhr(log)]
  if (!kernel.host.hasUsersFetch) undos.push(fetches.followReal())
  const isGuarded = network !== 'allow'
  const frames = isGuarded ? guardFrames(log, kernel.host) : undefined
  if (frames) undos.push(refuseConnections(log), frames.stop, guardMsw(log))
  const sockets = followsSockets || isGuarded ? followSockets(kernel, log) : undefined
  const spyCalls = new SpyCalls(kernel, ['fetch'])
  const xhrMethods = (): unknown[] =>
    ['open', 'send'].map((name) => Reflect.get(globalThis.XMLHttpRequest?.prototype ?? {}, name))
  const ourXhrMethods = xhrMethods()
  const mswStarts = onMswStart(() => followMsw())
  undos.push(mswStarts.stop, () => sockets?.stop())

  function followMsw(): void {
    spyCalls.find()
    fetches.followMsw()
    sockets?.followMsw()
    mswStarts.listen()
  }

  return {
    appHooks: { equip: followMsw } satisfies AppHooks,
    /** For what `window.open` has returned. A window of another origin has no document within reach. */
    guardWindow: (page: any): void => void (page?.document && frames?.guard(page)),
    begin: (scope: Scope): void => (followMsw(), spyCalls.begin(scope)),
    beforeHook: spyCalls.find,
    afterHook: followMsw,
    end: (scope: Scope): void => (spyCalls.end(scope), log.failOnOffences(scope)),
    read: (): SentRequest[] => addSpiedRequests(log.read(), spyCalls.of('fetch'), log, kernel.host),

    /** Why requests may have gone unseen. */
    doubt(): string | undefined {
      if (xhrMethods().some((method, at) => method !== ourXhrMethods[at]))
        return '`XMLHttpRequest` or one of its methods has been replaced, so requests may have gone unseen.\nAnswer with msw, or assert on that stub.'
      return fetches.isInPlace() ? undefined : spyCalls.doubt('fetch', 'requests')
    },

    stop: combine(...undos),
  }
}
