import { findRunning } from '../kernel/current'
import type { LibraryName } from '../kernel/host'

/** The error for a library whose private parts are not as we know them. */
export function unexpectedShape(name: LibraryName, what: string): Error {
  const version = findRunning()?.kernel.host.versionOf(name) ?? '(version unknown)'
  return new Error(
    `vitest-environment-vue cannot find ${what} in ${name} ${version}.\n` +
      "Install a version that this package's README lists under Versions, and please report this.",
  )
}
