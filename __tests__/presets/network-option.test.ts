// This imports the source, so it stays out of `runners/`, which the matrix runs with only the packed package.
import { expect, test } from 'vitest'
import { isAllowed } from '../../environment/features/requests/options'
import { resolveOptions } from '../../presets/options'

test.each([
  ['*.shop.test', 'wildcards'],
  ['a.test,b.test', 'a space or a comma'],
  ['GET https://a.test', 'a space or a comma'],
  ['https//a.test', 'its scheme is not followed'],
  ['https:/a.test', 'its scheme is not followed'],
  ['/api', 'does not begin with a host'],
  ['.shop.test', 'does not begin with a host'],
  ['3000', 'does not begin with a host'],
  ['ftp://a.test', 'only http, https, ws and wss'],
  ['localhost:99999', 'its host or port is not valid'],
  ['', 'its host or port is not valid'],
  ['https://a.test/{id}', 'looks like a pattern'],
  ['10.0.0.0/8', 'looks like a pattern'],
  ['a.test/users/:id', 'no params'],
])('the entry "%s" of allow is refused with its cause', (entry, cause) => {
  expect(() => resolveOptions({ network: { allow: [entry] } })).toThrow(cause)
})

test.each([
  ['api', 'http://api:8080/a', 'http://api.test/'],
  ['ws:8080', 'ws://ws:8080/', 'ws://ws:8081/'],
  ['10.0.0.1', 'https://10.0.0.1/', 'https://10.0.0.2/'],
  ['[::1]:3000', 'http://[::1]:3000/', 'http://[::1]:3001/'],
  ['localhost:3000?a', 'http://localhost:3000/', 'http://localhost:3001/'],
  ['https://a.test/my files', 'https://a.test/my files/1', 'https://a.test/my'],
])('the entry "%s" allows %s, and not %s', (entry, allowed, other) => {
  const { network } = resolveOptions({ network: { allow: [entry] } })
  expect([allowed, other].map((url) => isAllowed(network, new URL(url)))).toEqual([true, false])
})
