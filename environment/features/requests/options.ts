import type { OptionTable } from '../../kernel/options'
import { isRecord, validate } from '../../kernel/validate'
import { parseUrl } from '../../libraries/navigation'

export interface RequestsOptions {
  /**
   * With `'fail'`, a real request is not sent, and fails its test. `allow` lists exceptions: a host, a host with a port,
   * or the start of a URL. Default: `'allow'`.
   */
  network?: 'allow' | 'fail' | { allow: string[] }
}

const hasScheme = (entry: string): boolean => entry.includes('://')
const parseEntry = (entry: string): URL | undefined => parseUrl(hasScheme(entry) ? entry : `http://${entry}`)

/** Why no request could match an entry of `allow`. */
function faultOf(entry: string): string | undefined {
  const url = parseEntry(entry)
  if (entry.includes('*')) return 'wildcards are not supported, so list each host'
  if (/^(?:\w+:\/\/)?[^/]*[\s,]|[\s,]\w+:\/\//.test(entry.trim()))
    return 'it has a space or a comma, and an entry is one host or URL'
  if (/^(?:https?|wss?)(?::\/?(?![/\d])|:?\/$|\/\/)/i.test(entry))
    return 'its scheme is not followed by "://"'
  if (/^(?:[/:.]|\d+(?:\/|$))/.test(entry)) return 'it does not begin with a host'
  if (hasScheme(entry) && !/^(?:https?|wss?):/i.test(entry.trim()))
    return 'only http, https, ws and wss are guarded'
  if (/[{}\\]|^[^/]*[;$]|^[\d.]+\.0\/\d+$/.test(entry))
    return 'it looks like a pattern, and an entry is compared as it is written'
  if (!url?.host) return 'its host or port is not valid'
  return /\/:[a-z]/i.test(url.pathname) ? 'a path has no params here, so give only its start' : undefined
}

function isNetwork(value: unknown): boolean {
  if (!isRecord(value)) return value === 'allow' || value === 'fail'
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.every((one) => typeof one === 'string')
  const expected = "a list such as ['localhost:3000', 'https://api.test/']"
  validate('vitest-environment-vue', value, { allow: [expected, isList] }, 'network.')
  for (const entry of (value.allow ?? []) as string[]) {
    const fault = faultOf(entry)
    if (fault)
      throw new TypeError(
        `vitest-environment-vue: option "network.allow" must be ${expected}. No request can match ${JSON.stringify(entry)}: ${fault}.`,
      )
  }
  return value.allow !== undefined
}

export const requestsOptionTable: OptionTable<RequestsOptions> = {
  network: ['allow', ["'allow', 'fail' or { allow: [...] }", isNetwork]],
}

const portOf = (url: URL): string => url.port || (/^(?:https|wss):$/.test(url.protocol) ? '443' : '80')

/** @internal */
export function isAllowed(network: Required<RequestsOptions>['network'], url: URL): boolean {
  if (network === 'allow' || !/^(?:https?|wss?):$/.test(url.protocol)) return true
  const port = portOf(url)
  return (network === 'fail' ? [] : network.allow).some((entry) => {
    const { origin, hostname, pathname } = parseEntry(entry)!
    const wantedPort = /^[^/]*:(\d+)(?:[/?#]|$)/.exec(entry)?.[1] ?? port
    const isSameServer = hasScheme(entry)
      ? origin === url.origin
      : hostname === url.hostname && Number(wantedPort) === Number(port)
    return isSameServer && `${url.pathname}/`.startsWith(pathname.replace(/\/?$/, '/'))
  })
}
