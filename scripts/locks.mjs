// The projects that CI installs have lockfiles, so that no release of another package can fail it.
import { deepStrictEqual } from 'node:assert'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { npm } from './programs.mjs'

/** The sets, starters and examples that have one, the longest to run first. */
export const lockedNames = ['nuxt', 'oldest', 'admin', 'minified', 'create-vue']

const ours = 'node_modules/vitest-environment-vue'
const pathOf = (name) => join(name === 'admin' ? 'examples' : '__tests__/locks', name, 'package-lock.json')
const read = (path) => JSON.parse(readFileSync(path, 'utf8'))
const write = (path, value) => writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`)

export const lockedVersion = (name, dependency) =>
  read(pathOf(name)).packages[`node_modules/${dependency}`].version

/** Installs what the lockfile has. `wanted` maps each package that the project asks for to its range, if it has one. */
export async function installLocked(name, root, node, wanted) {
  const lock = read(pathOf(name))
  const { dependencies, devDependencies } = lock.packages['']
  const stale = `${pathOf(name)} is out of date. Run \`npm run update-locks\`.`
  // npm takes both from the lockfile, and would not notice a change.
  deepStrictEqual(lock.packages[ours].dependencies, read('package.json').dependencies, stale)
  for (const [dependency, range] of Object.entries(wanted)) {
    const locked = devDependencies[dependency] ?? dependencies?.[dependency]
    if (!locked || (range && range !== locked)) throw new Error(stale)
  }
  const manifest = join(root, 'package.json')
  write(manifest, { ...read(manifest), dependencies, devDependencies })
  write(join(root, 'package-lock.json'), lock)
  await npm(root, node, 'ci')
}

/** Keeps the lockfile of a project that was just installed. */
export function saveLock(name, root) {
  const lock = read(join(root, 'package-lock.json'))
  // An address would name one registry, and our own tarball has another hash after each change.
  for (const [path, entry] of Object.entries(lock.packages))
    delete entry[path === ours ? 'integrity' : 'resolved']
  mkdirSync(dirname(pathOf(name)), { recursive: true })
  write(pathOf(name), lock)
}
