import { whileSettingUp } from '../environment/kernel/errors'
import type { Host } from '../environment/kernel/host'
import type { Framework } from '../environment/libraries/framework'
import environment from '../environment/start'
import { matchers } from '../matchers'
import type { Runtime } from '../matchers/runtime'
import { wrapperSerializer } from '../matchers/wrapper-serializer'
import { resolveOptions } from './options'

export interface Expect {
  extend(matchers: never): void
  addSnapshotSerializer(serializer: never): void
}

/** What every adapter does first. A file without a DOM gets the matchers and no runtime. */
export function startRuntime(
  expect: Expect,
  host: Host,
  options: unknown,
  framework?: Framework,
): Runtime | undefined {
  expect.extend(matchers as never)
  if (typeof document === 'undefined') return undefined
  expect.addSnapshotSerializer(wrapperSerializer as never)
  return whileSettingUp('the page', () => environment.start(host, resolveOptions(options), framework))
}
