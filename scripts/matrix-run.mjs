import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { installLocked, saveLock } from './locks.mjs'
import { findNode } from './matrix-node.mjs'
import { sets } from './matrix-sets.mjs'
import { minifyLibraries } from './minify-libraries.mjs'
import { exec, npm } from './programs.mjs'
import { packed } from './temporary-folder.mjs'

/** Installs one set of versions, and runs its suites on each of its Nodes. */
export async function runSet(name, { home, tally, locks }) {
  const set = sets[name]
  let project
  for (const major of locks ? set.nodes.slice(0, 1) : set.nodes) {
    const title = `${name} on Node ${major}`
    let node
    const isReady = await tally.check(`${title}: install`, async () => {
      node = findNode(major, home)
      project ??= await install(name, { home, node, locks })
    })
    if (!isReady) continue
    for (const [what, runner, args, env] of suitesOf(set, { isFirst: major === set.nodes[0], locks }))
      await tally.run(`${title}: ${what}`, runner, args, { ...project, node, env })
  }
}

function suitesOf({ suite, dom, packages, isMinified }, { isFirst, locks }) {
  const behaviour = ['-c', '__tests__/vitest.config.mjs']
  if (dom) return [['behaviour', 'vitest', behaviour, { DOM: dom, PLUGIN: '1' }]]
  if (suite)
    return ['jest', 'vitest'].filter((runner) => runner in packages).map((runner) => [runner, runner, []])

  const others = ['-c', '__tests__/vitest.node.config.mjs', locks ? 'runners/faults' : 'runners/']
  if (isFirst) others.push('types/')
  if ('@vitest/coverage-v8' in packages)
    others.push('plugin/compiled-cache', 'plugin/coverage', 'plugin/watch')
  const underJest = ['behaviour under Jest', 'jest', ['-c', '__tests__/jest.config.cjs']]
  const underVitest = ['behaviour under Vitest', 'vitest', behaviour]
  const rest = ['types and runners', 'vitest', others, { FULL: isFirst && !locks ? '1' : '' }]
  // CI has time for the behaviour suite under one runner in each set. With the plugin, Vitest takes half as long.
  if (locks) return isMinified ? [[...underVitest, { PLUGIN: '1' }]] : [underJest, rest]
  return isMinified ? [underJest, underVitest] : [underJest, underVitest, rest]
}

async function install(name, { home, node, locks }) {
  const { packages, overrides, manager = 'npm', git, suite, isMinified } = sets[name]
  const source = git ? `git+${pathToFileURL('.').href}` : packed
  const devDependencies = { ...packages, 'vitest-environment-vue': source }
  const root = createProject(join(home, name), {
    devDependencies,
    overrides,
    type: suite === 'examples/shop' ? 'module' : undefined,
  })
  if (suite)
    cpSync(suite, root, { recursive: true, filter: (path) => !/package\.json$|node_modules/.test(path) })
  else {
    // The libraries of those tests need the newest Vue, or weigh more than all the rest.
    const heavy = /(?:ecosystem|inject-plugin|settle-libraries)\.test|node_modules/
    const lacksExperimental = packages['vue-router'].startsWith('4')
    const filter = (path) => !heavy.test(path) && !(lacksExperimental && path.includes('router-experimental'))
    cpSync('__tests__', join(root, '__tests__'), { recursive: true, filter })
  }
  const through = await (locks === 'use'
    ? installLocked(name, root, node, devDependencies)
    : managers[manager](root, node))
  if (locks === 'update') saveLock(name, root)
  if (isMinified) await minifyLibraries(root)
  return { root, through }
}

function createProject(root, manifest) {
  mkdirSync(root, { recursive: true })
  writeFileSync(join(root, 'package.json'), JSON.stringify({ private: true, ...manifest }))
  return root
}

/** Installs a package manager beside a project, from its own makers' package, and gives the path of its script. */
async function fetchManager(project, name, version, script) {
  const root = createProject(`${project}-manager`, { devDependencies: { [name]: version } })
  await npm(root, process.execPath, 'install')
  return join(root, 'node_modules', name, script)
}

/** Each installs a project's packages, and gives the script that must start its runners, if it needs one. */
const managers = {
  npm: (root, node) => npm(root, node, 'install'),
  pnpm: async (root, node) =>
    exec(root, node, await fetchManager(root, 'pnpm', '10', 'bin/pnpm.cjs'), 'install', '--ignore-scripts'),
  async yarn(root, node) {
    const yarn = await fetchManager(root, '@yarnpkg/cli-dist', '4', 'bin/yarn.js')
    // Yarn does not read npm's settings.
    const registry = String(
      execFileSync(process.execPath, [process.env.npm_execpath, 'config', 'get', 'registry']),
    ).trim()
    const settings = {
      npmRegistryServer: registry,
      unsafeHttpWhitelist: [new URL(registry).hostname],
      enableImmutableInstalls: false,
      enableTelemetry: false,
      globalFolder: `${root}-cache`,
    }
    writeFileSync(join(root, '.yarnrc.yml'), JSON.stringify(settings))
    await exec(root, node, yarn, 'install')
    return yarn
  },
}
