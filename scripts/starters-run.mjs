import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installLocked, lockedVersion, saveLock } from './locks.mjs'
import { findNode } from './matrix-node.mjs'
import { npm } from './programs.mjs'
import { starters } from './starters-list.mjs'
import { packed } from './temporary-folder.mjs'

const nodeMajor = 24

/** Makes a starter, then runs its tests and its other checks. */
export async function runStarter(name, { home, tally, locks }) {
  const { make, checks } = starters[name]
  let project
  const isMade = await tally.check(`${name}: a new project on Node ${nodeMajor}`, () => {
    project = createHandle(name, { home, node: findNode(nodeMajor, home), locks })
    return make(project)
  })
  if (!isMade) return

  const notes = join(home, `${name}-processes.txt`)
  const { root, node } = project
  await tally.run(`${name}: tests`, 'vitest', ['--maxWorkers=1'], {
    root,
    node,
    env: { PROCESS_NOTES: notes },
  })
  await tally.check(`${name}: one worker ran the test files`, () => expectOneProcess(notes))
  for (const [title, check] of Object.entries(checks))
    await tally.check(`${name}: ${title}`, () => check(project))
}

/** What an entry of starters-list.mjs can do to its project. Each method throws or rejects if it fails. */
function createHandle(name, { home, node, locks }) {
  const root = join(home, name)
  const read = (file) => readFileSync(join(root, file), 'utf8')
  const generators = []
  return {
    root,
    node,
    read,
    npm: (...args) => npm(root, node, ...args),
    /** Runs `npm create`, with the project's folder as the generator's first argument. */
    generate(generator, ...flags) {
      generators.push(`create-${generator}`)
      const version = locks === 'use' ? lockedVersion(name, `create-${generator}`) : 'latest'
      return npm(home, node, 'create', '--yes', `${generator}@${version}`, '--', name, ...flags)
    },
    /** Makes an empty project, where no generator can be used. */
    begin(manifest) {
      mkdirSync(root)
      writeFileSync(
        join(root, 'package.json'),
        JSON.stringify({ private: true, type: 'module', ...manifest }),
      )
    },
    remove: (...paths) => paths.forEach((path) => rmSync(join(root, path), { recursive: true })),
    /** Installs this package as the README says, along with any others. */
    async install(...others) {
      const wanted = Object.fromEntries(others.map((other) => [other.replace(/\b@.*/, ''), undefined]))
      if (locks === 'use') return installLocked(name, root, node, wanted)
      // The generator is installed too, so that the lockfile has its version.
      await npm(root, node, 'install', '-D', packed, ...others, ...(locks ? generators : []))
      if (locks) saveLock(name, root)
    },
    /** Copies a folder of __tests__/starters over the project, and note-process.ts to where its tests are. */
    copy(folder, testsFolder) {
      cpSync(join('__tests__/starters', folder), root, { recursive: true })
      cpSync('__tests__/starters/note-process.ts', join(root, testsFolder, 'note-process.ts'))
    },
    /** Replaces the first match in a generated file. `$&` in the replacement stands for the match. */
    edit(file, search, replacement) {
      const edited = read(file).replace(search, replacement)
      if (edited === read(file)) throw new Error(`The generated ${file} no longer has ${search}.`)
      writeFileSync(join(root, file), edited)
    },
  }
}

function expectOneProcess(notes) {
  const ids = existsSync(notes) ? readFileSync(notes, 'utf8').trim().split('\n') : []
  if (ids.length < 2) throw new Error('Fewer than two test files ran and imported note-process.ts.')
  const { size } = new Set(ids)
  if (size > 1)
    throw new Error(`${ids.length} files ran in ${size} processes. NODE_DEBUG=vue-test shows why.`)
}
