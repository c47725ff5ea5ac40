import { mkdtempSync, readdirSync, realpathSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { npm } from './programs.mjs'

/** How a project in the folder asks for this package. It has no version, so a lockfile outlasts a release. */
export const packed = 'file:../package.tgz'

/** Makes the folder `home`, and packs this package into it. `close` deletes it, or with `keep` says where it is. */
export async function openTemporaryFolder({ keep }) {
  const home = mkdtempSync(join(realpathSync(tmpdir()), 'matrix-'))
  await npm('.', process.execPath, 'pack', `--pack-destination=${home}`)
  renameSync(join(home, readdirSync(home)[0]), join(home, 'package.tgz'))
  const close = () => (keep ? console.log(`The projects are in ${home}.`) : rmSync(home, { recursive: true }))
  return { home, close }
}
