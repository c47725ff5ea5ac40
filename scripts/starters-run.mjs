import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findNode } from './matrix-node.mjs'
import { starters } from './starters-list.mjs'
import { envFor, npm } from './temporary-folder.mjs'

const nodeMajor = 24

/** Makes each starter from the newest packages, then runs its tests and its other checks. */
export function runStarters({ home, tarball }, tally, names = Object.keys(starters)) {
  const { node, reason } = findNode(nodeMajor, home)
  for (const name of names) {
    const { make, checks } = starters[name]
    const project = createHandle(name, { home, tarball, node })
    const isMade = tally.check(`${name}: a new project on Node ${nodeMajor}`, () => {
      if (!node) throw new Error(`${reason}.`)
      make(project)
    })
    if (!isMade) continue

    const notes = join(home, `${name}-processes.txt`)
    const env = { ...envFor(node), PROCESS_NOTES: notes }
    tally.run(`${name}: tests`, 'vitest', ['--maxWorkers=1'], { root: project.root, node, env })
    tally.check(`${name}: one worker ran the test files`, () => expectOneProcess(notes))
    for (const [title, check] of Object.entries(checks))
      tally.check(`${name}: ${title}`, () => check(project))
  }
}

/** What an entry of starters-list.mjs can do to its project. Each method throws if it fails. */
function createHandle(name, { home, tarball, node }) {
  const root = join(home, name)
  const read = (file) => readFileSync(join(root, file), 'utf8')
  return {
    root,
    read,
    npm: (...args) => npm(root, node, ...args),
    /** Runs `npm create`, with the project's folder as the generator's first argument. */
    generate: (generator, ...flags) => npm(home, node, 'create', '--yes', generator, '--', name, ...flags),
    /** Makes an empty project, where no generator can be used. */
    begin() {
      mkdirSync(root)
      writeFileSync(join(root, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
    },
    remove: (...paths) => paths.forEach((path) => rmSync(join(root, path), { recursive: true })),
    /** Installs this package as the README says, along with any others. */
    install: (...others) => npm(root, node, 'install', '-D', tarball, ...others),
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
