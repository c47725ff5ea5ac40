// What the matrix and the starters share: a folder for their projects, the packed package, and a way to run npm.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'

/** The variables with which a program, and all that it starts, finds this Node first. */
export const envFor = (node) => ({ PATH: `${dirname(node)}${delimiter}${process.env.PATH}` })

/** Throws if the script fails. It can ask nothing, and prints to stderr, so that stdout ends with the tally. */
export function exec(cwd, node, ...args) {
  execFileSync(node, args, { cwd, env: { ...process.env, ...envFor(node) }, stdio: ['ignore', 2, 2] })
}

/** npm prefers the versions of a package that support the Node which runs it, so that Node matters to an install. */
export function npm(cwd, node, ...args) {
  if (!process.env.npm_execpath)
    throw new Error('Start this script with `npm run`, which tells it where npm is.')
  exec(cwd, node, process.env.npm_execpath, '--loglevel=error', '--no-audit', '--no-fund', ...args)
}

/** Makes the folder `home`, and packs this package into it. `close` deletes it, or with `keep` says where it is. */
export function openTemporaryFolder(prefix, { keep }) {
  const home = mkdtempSync(join(realpathSync(tmpdir()), `${prefix}-`))
  npm('.', process.execPath, 'pack', `--pack-destination=${home}`)
  const tarball = join(home, readdirSync(home)[0])
  const close = () => (keep ? console.log(`The projects are in ${home}.`) : rmSync(home, { recursive: true }))
  return { home, tarball, close }
}
