import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { isFull } from '../../support/full'
import { config, createPluginProject, isRunning, note } from './plugin-project'

const setUp = "setupFiles: ['./setup.js'], env: { FROM_CONFIG: 'config' }"
const files = {
  'vitest.config.mjs': config({ test: setUp }),
  '.env': 'VITE_WORD=env',
  'setup.js': `globalThis.fromSetup = 'setup'`,
  'word.js': `export const word = 'source'`,
  'node_modules/words/package.json': '{ "name": "words", "type": "module", "main": "a.js" }',
  'node_modules/words/a.js': `export default 'package'`,
  'node_modules/words/b.js': `export default 'other entry'`,
  'node_modules/outer/package.json': '{ "name": "outer", "type": "module", "main": "index.js" }',
  'node_modules/outer/index.js': `export { default } from 'words'`,
  'a.test.js': `import fromPackage from 'outer'
    import { word } from './word.js'
    test('reads', () => {
      const words = [word, fromSetup, fromPackage, import.meta.env.VITE_WORD, process.env.FROM_CONFIG]
      ${note('{ words, pid: process.pid, left: [globalThis.left, Array.prototype.left, document.title] }')}
      globalThis.left = Array.prototype.left = document.title = 'left'
      if (word === 'spoils') Object.freeze(Math)
    })`,
}

async function watch() {
  const project = createPluginProject(files)
  const watcher = project.watch('vitest')
  let runs = 0
  /** Writes files, and gives the note of the run that follows. */
  async function after(changes) {
    project.write(changes)
    runs++
    await vi.waitFor(
      () => expect(watcher.output().match(/Waiting for file changes/g)?.length, watcher.output()).toBe(runs),
      60_000,
    )
    return project.notes().at(-1)
  }
  return { project, watcher, after }
}
const word = (text) => ({ 'word.js': `export const word = '${text}'` })

test('one process serves the reruns, each of which starts clean and sees every edit', async () => {
  const { project, watcher, after } = await watch()
  try {
    const { pid } = await after({})
    expect(await after(word('edited'))).toEqual({
      words: ['edited', 'setup', 'package', 'env', 'config'],
      pid,
      left: [null, null, ''],
    })
    expect(await after({ 'setup.js': `globalThis.fromSetup = 'new setup'` })).toMatchObject({
      pid,
      words: { 1: 'new setup' },
    })

    const seen = async (changes) => (await after(changes)).words
    expect(await seen({ 'node_modules/words/a.js': `export default 'patched'`, ...word('1') })).toContain(
      'patched',
    )
    const manifest = files['node_modules/words/package.json'].replace('a.js', 'b.js')
    expect(await seen({ 'node_modules/words/package.json': manifest, ...word('2') })).toContain('other entry')
    const nested = {
      'node_modules/outer/node_modules/words/package.json': manifest,
      'node_modules/outer/node_modules/words/b.js': `export default 'nested'`,
    }
    expect(await seen({ ...nested, ...word('3') })).toContain('nested')
    const changedConfig = config({ test: setUp.replace("'config'", "'new config'") })
    expect(await seen({ 'vitest.config.mjs': changedConfig })).toContain('new config')
    expect(await seen({ '.env': 'VITE_WORD=new-env' })).toContain('new-env')

    const spoilt = await after(word('spoils'))
    expect((await after(word('4'))).pid).not.toBe(spoilt.pid)
  } finally {
    await watcher.stop()
  }
  await vi.waitFor(
    () =>
      expect(
        project
          .notes()
          .map(({ pid }) => pid)
          .filter(isRunning),
      ).toEqual([]),
    60_000,
  )
})

test.runIf(isFull && process.platform === 'linux')(
  'a process that waits is not woken, and outlasts the wait',
  async () => {
    const { watcher, after } = await watch()
    try {
      const { pid } = await after({})
      const wakings = () =>
        /^voluntary_ctxt_switches:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]
      // V8 tidies its heap after the last work, for as long as that takes. Only a timer that repeats never lets it rest.
      for (let quietSeconds = 0; quietSeconds < 11;) {
        const before = wakings()
        await sleep(1000)
        quietSeconds = wakings() === before ? quietSeconds + 1 : 0
      }
      expect((await after(word('later'))).pid).toBe(pid)
    } finally {
      await watcher.stop()
    }
  },
  600_000,
)
