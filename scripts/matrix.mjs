// Usage: npm run test:matrix -- [--quick] [--keep] [set...]
// `--quick` runs each set on its first Node only, and leaves out the slower tests that start the runners.
// With no set named and without `--quick`, the starters run too.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { findNode } from './matrix-node.mjs'
import { sets } from './matrix-sets.mjs'
import { minifyLibraries } from './minify-libraries.mjs'
import { runStarters } from './starters-run.mjs'
import { Tally } from './tally.mjs'
import { exec, npm, openTemporaryFolder } from './temporary-folder.mjs'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, keep: { type: 'boolean' } },
})
const unknown = positionals.find((name) => !Object.hasOwn(sets, name))
if (unknown) throw new Error(`There is no set "${unknown}". Choose from: ${Object.keys(sets).join(', ')}.`)

const folder = openTemporaryFolder('matrix', values)
const { home, tarball } = folder

function createProject(name, manifest) {
  const root = join(home, name)
  mkdirSync(root, { recursive: true })
  writeFileSync(join(root, 'package.json'), JSON.stringify({ private: true, ...manifest }))
  return root
}

/** Installs a package manager, from the package that its own makers publish, and gives the path of its script. */
function fetchManager(name, version, script) {
  const root = createProject(`tool-${name.replace(/\W/g, '')}`, { devDependencies: { [name]: version } })
  npm(root, process.execPath, 'install')
  return join(root, 'node_modules', name, script)
}

/** Each installs a project's packages, and gives the script that must start its runners, if it needs one. */
const managers = {
  npm: (root, node) => npm(root, node, 'install'),
  pnpm: (root, node) =>
    exec(root, node, fetchManager('pnpm', '10', 'bin/pnpm.cjs'), 'install', '--ignore-scripts'),
  yarn(root, node) {
    const yarn = fetchManager('@yarnpkg/cli-dist', '4', 'bin/yarn.js')
    // Yarn does not read npm's settings.
    const registry = String(
      execFileSync(process.execPath, [process.env.npm_execpath, 'config', 'get', 'registry']),
    ).trim()
    const settings = {
      npmRegistryServer: registry,
      unsafeHttpWhitelist: [new URL(registry).hostname],
      enableImmutableInstalls: false,
      enableTelemetry: false,
      globalFolder: join(home, 'yarn'),
    }
    writeFileSync(join(root, '.yarnrc.yml'), JSON.stringify(settings))
    exec(root, node, yarn, 'install')
    return yarn
  },
}

function install(name, { packages, overrides, manager = 'npm', git, suite, isMinified }, node) {
  const source = git ? `git+${pathToFileURL('.').href}` : `file:${tarball}`
  const devDependencies = { ...packages, 'vitest-environment-vue': source }
  const root = createProject(name, {
    devDependencies,
    overrides,
    type: suite === 'examples/shop' ? 'module' : undefined,
  })
  if (suite)
    cpSync(suite, root, { recursive: true, filter: (path) => !/package\.json$|node_modules/.test(path) })
  else {
    // The libraries of those tests need the newest Vue, or weigh more than all the rest.
    const filter = (path) =>
      !/(?:ecosystem|inject-plugin|settle-libraries)\.test|msw[\w.-]*\.test|node_modules/.test(path)
    cpSync('__tests__', join(root, '__tests__'), { recursive: true, filter })
  }
  const through = managers[manager](root, node)
  if (isMinified) minifyLibraries(root)
  return { root, through }
}

function run(title, { suite, dom, packages, isMinified }, where) {
  if (dom) {
    const inReusedWorker = { ...where, env: { DOM: dom, PLUGIN: '1' } }
    return tally.run(`${title}: behaviour`, 'vitest', ['-c', '__tests__/vitest.config.mjs'], inReusedWorker)
  }
  if (suite) {
    const runners = ['jest', 'vitest'].filter((runner) => runner in packages)
    return runners.forEach((runner) => tally.run(`${title}: ${runner}`, runner, [], where))
  }
  const others = ['types/', values.quick ? 'runners/faults' : 'runners/']
  if (!values.quick && '@vitest/coverage-v8' in packages) others.push('plugin/coverage', 'plugin/watch')
  tally.run(`${title}: behaviour under Jest`, 'jest', ['-c', '__tests__/jest.config.cjs'], where)
  tally.run(`${title}: behaviour under Vitest`, 'vitest', ['-c', '__tests__/vitest.config.mjs'], where)
  if (isMinified) return
  tally.run(
    `${title}: types and runners`,
    'vitest',
    ['-c', '__tests__/vitest.node.config.mjs', ...others],
    where,
  )
}

const tally = new Tally()
const skipped = []
for (const name of positionals.length > 0 ? positionals : Object.keys(sets)) {
  const set = sets[name]
  let project
  for (const major of values.quick ? set.nodes.slice(0, 1) : set.nodes) {
    const { node, reason } = findNode(major, home)
    if (!node) skipped.push(`Skipped ${name} on Node ${major}: ${reason}.`)
    else run(`${name} on Node ${major}`, set, { ...(project ??= install(name, set, node)), node })
  }
}
if (positionals.length === 0 && !values.quick) runStarters(folder, tally)
for (const line of skipped) console.log(line)
folder.close()
tally.finish()
