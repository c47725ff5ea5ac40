import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setups } from './setups.mjs'
import { watchMemory } from './watch-memory.mjs'

const commands = {
  jest: (cache) => ['node_modules/jest/bin/jest.js', '--json', `--cacheDirectory=${cache}`],
  vitest: () => ['node_modules/vitest/vitest.mjs', 'run', '--reporter=default', '--reporter=json'],
}

/** Runs one suite under one set-up. A run counts only if exactly the expected tests passed. */
export async function measure(root, { setup, suite, cold, workers }, expectedTests) {
  const cache = `node_modules/.jest-cache/${setup}${cold ? '-cold' : ''}`
  const report = join(root, 'node_modules/.report.json')
  const command = commands[setups[setup].runner](cache)
  const args = [
    ...command,
    `--config=${setup}.config.mjs`,
    `--outputFile=${report}`,
    ...(workers ? [`--maxWorkers=${workers}`] : []),
    `tests/${suite}/`,
  ]
  const restoreCaches = cold ? hideCaches(root, cache) : undefined

  const startedAt = Date.now()
  const child = spawn(process.execPath, args, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'] })
  const stopWatching = watchMemory(child.pid)
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk))
  const [code] = await once(child, 'close')
  const seconds = (Date.now() - startedAt) / 1000
  const samples = stopWatching()
  restoreCaches?.()

  const { numPassedTests, testResults } = code === 0 ? JSON.parse(readFileSync(report, 'utf8')) : {}
  if (numPassedTests !== expectedTests) {
    throw new Error(`${setup} did not pass the ${expectedTests} tests of tests/${suite}:\n${output}`)
  }
  const megabytes = samples.reduce((peak, sample) => Math.max(peak, sample.megabytes), 0)
  const filesEndedAt = testResults.map(({ endTime }) => endTime).toSorted((a, b) => a - b)
  return { seconds, megabytes, samples, startedAt, filesEndedAt }
}

const remove = (path) => rmSync(path, { recursive: true, force: true })

// Our caches are put back afterwards, as the warm runs of every set-up share their folders.
function hideCaches(root, jestCache) {
  const folders = ['.cache', '.vite'].map((name) => join(root, 'node_modules', name))
  remove(join(root, jestCache))
  for (const folder of folders) {
    remove(`${folder}-hidden`)
    mkdirSync(folder, { recursive: true })
    renameSync(folder, `${folder}-hidden`)
  }
  return () => {
    for (const folder of folders) {
      remove(folder)
      renameSync(`${folder}-hidden`, folder)
    }
  }
}
