// Usage: npm run test:matrix -- [--quick] [--keep] [set...]
// `--quick` runs each set on its first Node only, and leaves out the slower tests that start the runners.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { sets } from './matrix-sets.mjs'
import { Tally } from './tally.mjs'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, keep: { type: 'boolean' } },
})
const unknown = positionals.find((name) => !Object.hasOwn(sets, name))
if (unknown) throw new Error(`There is no set "${unknown}". Choose from: ${Object.keys(sets).join(', ')}.`)

const home = mkdtempSync(join(realpathSync(tmpdir()), 'matrix-'))
const npm = (cwd, ...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...args, '--loglevel=error'], {
    cwd,
    stdio: ['ignore', 2, 2],
  })

function createProject(name, devDependencies) {
  const root = join(home, name)
  mkdirSync(root, { recursive: true })
  writeFileSync(join(root, 'package.json'), JSON.stringify({ private: true, devDependencies }))
  return root
}

/** The `node` package fetches this same binary, in an install script that npm may refuse to run. */
function nodeBinary(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath
  const { platform, arch } = process
  const name = `node-${platform === 'darwin' && arch === 'arm64' ? 'bin-' : ''}${platform.replace('win32', 'win')}-${arch}`
  const root = createProject(`node-${major}`, { [name]: String(major) })
  npm(root, 'install', '--no-audit')
  return join(root, 'node_modules', name, 'bin/node')
}

function install(name, { packages, pnpm, git, alone }) {
  const source = git ? `git+${pathToFileURL('.').href}` : `file:${join(home, 'package.tgz')}`
  const root = createProject(name, { ...packages, 'vitest-environment-vue': source })
  if (pnpm) npm(root, 'exec', '--yes', '--package=pnpm@10', '--call=pnpm install --ignore-scripts')
  else npm(root, 'install', '--no-audit')
  if (alone) cpSync('__tests__/alone', root, { recursive: true })
  else {
    // The UI libraries of that test need the newest Vue.
    const filter = (path) => !/ecosystem\.test|node_modules/.test(path)
    cpSync('__tests__', join(root, '__tests__'), { recursive: true, filter })
  }
  return root
}

function run(title, { alone }, where) {
  if (alone) return tally.run(title, alone, [], where)
  const others = ['types/', values.quick ? 'runners/faults' : 'runners/']
  tally.run(`${title}: behaviour under Jest`, 'jest', ['-c', '__tests__/jest.config.cjs'], where)
  tally.run(`${title}: behaviour under Vitest`, 'vitest', ['-c', '__tests__/vitest.config.mjs'], where)
  tally.run(
    `${title}: types and runners`,
    'vitest',
    ['-c', '__tests__/vitest.node.config.mjs', ...others],
    where,
  )
}

npm('.', 'pack', `--pack-destination=${home}`)
const { name, version } = (await import('../package.json', { with: { type: 'json' } })).default
cpSync(join(home, `${name}-${version}.tgz`), join(home, 'package.tgz'))

const tally = new Tally()
for (const name of positionals.length > 0 ? positionals : Object.keys(sets)) {
  const set = sets[name]
  const root = install(name, set)
  for (const major of values.quick ? set.nodes.slice(0, 1) : set.nodes) {
    run(`${name} on Node ${major}`, set, { root, node: nodeBinary(major) })
  }
}
if (values.keep) console.log(`The projects are in ${home}.`)
else rmSync(home, { recursive: true })
tally.finish()
