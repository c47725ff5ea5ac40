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
const isEntry = (entry: unknown): boolean =>
  typeof entry === 'string' && !/^\/|\*/.test(entry) && Boolean(parseEntry(entry)?.host)

function isNetwork(value: unknown): boolean {
  if (!isRecord(value)) return value === 'allow' || value === 'fail'
  const isList = (list: unknown): boolean => Array.isArray(list) && list.every(isEntry)
  const expected = "a list such as ['localhost:3000', 'https://api.test/']"
  validate('vitest-environment-vue', value, { allow: [expected, isList] }, 'network.')
  return value.allow !== undefined
}

export const requestsOptionTable: OptionTable<RequestsOptions> = {
  network: ['allow', ["'allow', 'fail' or { allow: [...] }", isNetwork]],
}

/** @internal */
export const portOf = (url: URL): string => url.port || (/^(?:https|wss):$/.test(url.protocol) ? '443' : '80')

/** @internal */
export function isAllowed(network: Required<RequestsOptions>['network'], url: URL): boolean {
  if (network === 'allow' || !/^(?:https?|wss?):$/.test(url.protocol)) return true
  const port = portOf(url)
  return (network === 'fail' ? [] : network.allow).some((entry) => {
    const { origin, hostname, pathname } = parseEntry(entry)!
    const wantedPort = /^[^/]*:(\d+)(?:\/|$)/.exec(entry)?.[1] ?? port
    const isSameServer = hasScheme(entry)
      ? origin === url.origin
      : hostname === url.hostname && wantedPort === port
    return isSameServer && `${url.pathname}/`.startsWith(pathname.replace(/\/?$/, '/'))
  })
}
