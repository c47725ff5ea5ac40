import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const executable = process.platform === 'win32' ? 'node.exe' : 'node'

function isMajor(path, major) {
  return existsSync(path) && String(spawnSync(path, ['--version']).stdout).startsWith(`v${major}.`)
}

/**
 * A Node of this major version: the running one, one on `PATH`, or else conda-forge's, which `micromamba` puts in
 * `folder`. `version` is the one to fetch. Throws if there is none to be had.
 */
export function findNode(major, folder, version = major) {
  const prefix = join(folder, `node-${major}`)
  const installed = join(prefix, process.platform === 'win32' ? '' : 'bin', executable)
  const onPath = (process.env.PATH ?? '').split(delimiter).map((entry) => join(entry, executable))
  const node = [process.execPath, ...onPath, installed].find((path) => isMajor(path, major))
  if (node) return node

  const create = [
    'create',
    '--yes',
    '--quiet',
    '--prefix',
    prefix,
    '--override-channels',
    '--channel',
    'conda-forge',
  ]
  const { error } = spawnSync('micromamba', [...create, `nodejs=${version}`], { stdio: ['ignore', 2, 2] })
  if (isMajor(installed, major)) return installed
  const why = error ? 'nor is micromamba, which would fetch it' : 'and micromamba could not fetch it'
  throw new Error(`Node ${major} is not on PATH, ${why} from conda-forge.`)
}
