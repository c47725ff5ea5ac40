import { expect, test, vi } from 'vitest'
import { fullTest } from '../../support/full'
import { config, createPluginProject, isRunning, note, passing } from './plugin-project'

const happyDom = (more = '') => config({ test: `environment: 'happy-dom', ${more}` })
const block = (ms = Infinity) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms})`
const patiently = { timeout: 120_000, interval: 100 }

test('a file that exits, crashes or runs out of memory fails alone, with its cause', async () => {
  const { code, output, passed, notes } = await createPluginProject({
    'vitest.config.mjs': happyDom(`execArgv: ['--max-old-space-size=160']`),
    'a.test.js': `test('exit', () => process.exit(3))`,
    'b.test.js': `test('real exit', () => process.reallyExit(4))`,
    'c.test.js': passing('between'),
    'd.test.js': `test('signal', () => process.kill(process.pid, 'SIGKILL'))`,
    'e.test.js': `test('memory', () => { for (const all = []; ; ) all.push(new Array(1e6).fill(0.5)) })`,
    'f.test.js': passing('after'),
  }).run()

  expect(code).toBe(1)
  expect(passed, output).toEqual(['between', 'after'])
  expect(output).toContain('process.exit unexpectedly called with "3"')
  expect(output).toContain('b.test.js exited unexpectedly with code 4')
  expect(output).toContain('d.test.js was ended by SIGKILL')
  expect(output).toMatch(/e\.test\.js .* runs out of memory/)
  expect(notes.filter(isRunning)).toEqual([])
})

// The pool counts the seconds of a silence with an interval. Here they pass only once a file says so, and then quickly.
const secondsOnRequest = `import fs from 'node:fs'
  const realInterval = setInterval
  globalThis.setInterval = (tick, ms, ...rest) => {
    if (ms !== 1000) return realInterval(tick, ms, ...rest)
    fs.rmSync('seconds', { force: true })
    return realInterval(() => fs.existsSync('seconds') && (fs.appendFileSync('seconds', '.'), tick()), 2)
  }
`
const letTimePass = `require('fs').writeFileSync('seconds', '')`

test('a file that is stuck is stopped, but not one that blocks within a limit of its own', async () => {
  const { code, output, passed } = await createPluginProject({
    'vitest.config.mjs': secondsOnRequest + happyDom(),
    // With limits of 60 s, a file may be silent for 360.
    'a.test.js': `test('slow', () => {
      ${letTimePass}
      while (require('fs').statSync('seconds').size < 500) ${block(10)}
      require('fs').rmSync('seconds')
    }, 100_000_000)`,
    'b.test.js': `test('stuck', () => { ${letTimePass}; ${block()} })`,
    'c.test.js': `${letTimePass}; await new Promise(() => {})`,
    'd.test.js': `test('after', () => {})`,
  }).run()

  expect(code).toBe(1)
  expect(passed, output).toEqual(['slow', 'after'])
  expect(output).toMatch(/b\.test\.js was stopped after \d+ s without progress/)
  expect(output).toMatch(/c\.test\.js was stopped after \d+ s without progress/)
})

fullTest('an interrupt ends a process that is stuck', async () => {
  const project = createPluginProject({
    'vitest.config.mjs': happyDom(),
    'a.test.js': passing('first'),
    'b.test.js': `test('stuck', () => { process.on('SIGTERM', () => {}); ${note('process.ppid')}; ${block()} })`,
  })
  const { closed } = project.watch('vitest')
  await vi.waitFor(() => expect(project.notes()).toHaveLength(2), patiently)
  const [worker, main] = project.notes()

  process.kill(main, 'SIGINT')
  await closed

  await vi.waitFor(() => expect(isRunning(worker)).toBe(false), patiently)
})

fullTest('the pool gives up on a suite whose every file spoils its process', async () => {
  const files = Array.from({ length: 6 }, (_, index) => [`${index}.test.js`, passing(`file ${index}`)])
  const { passed, output } = await createPluginProject({
    ...Object.fromEntries(files),
    'vitest.config.mjs': happyDom(`setupFiles: './freeze.js'`),
    'freeze.js': 'Object.freeze(Math)',
  }).run([], { NODE_DEBUG: 'vue-test' })

  expect(passed).toHaveLength(6)
  expect(output).toContain('A process is retired: a shared object was frozen or sealed.')
  expect(output).toContain('the files before it left no process fit for reuse')
})
