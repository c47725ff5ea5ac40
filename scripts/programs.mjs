import { spawn } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { delimiter, dirname } from 'node:path'

/** Runs a script with this Node, which all that it starts finds first. It can ask nothing. */
export function start(cwd, node, args, env) {
  const child = spawn(node, args, {
    cwd,
    env: { ...process.env, PATH: `${dirname(node)}${delimiter}${process.env.PATH}`, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const chunks = []
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => chunks.push(chunk))
  return new Promise((resolve, reject) => {
    child.on('error', reject)
    child.on('close', (status) => resolve({ status, output: String(Buffer.concat(chunks)) }))
  })
}

/** Rejects with the script's output if it fails. */
export async function exec(cwd, node, ...args) {
  const { status, output } = await start(cwd, node, args)
  if (status !== 0) throw new Error(`${output}\n${args.join(' ')} failed.`)
}

/** npm prefers the versions of a package that support the Node which runs it, so that Node matters to an install. */
export async function npm(cwd, node, ...args) {
  if (!process.env.npm_execpath)
    throw new Error('Start this script with `npm run`, which tells it where npm is.')
  await exec(cwd, node, process.env.npm_execpath, '--loglevel=error', '--no-audit', '--no-fund', ...args)
}

/** Starts the jobs in their order, with one running for each core. */
export async function sideBySide(jobs) {
  const waiting = jobs.values()
  async function work() {
    for (const job of waiting) await job()
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work))
}
