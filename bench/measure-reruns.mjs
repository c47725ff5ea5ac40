import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { testsPerFile } from './generate-app.mjs'
import { median } from './median.mjs'
import { watchMemory } from './watch-memory.mjs'

/** About the least time between two saves by a person. */
const PAUSE_MS = 500

/** In watch mode, saves a component again and again. Gives the median time from a save to its one test file's result. */
export async function measureReruns(root, { setup, suite, reruns }) {
  const component = join(root, 'src/aisle-1/ItemRow.vue')
  const source = readFileSync(component, 'utf8')
  const args = [
    'node_modules/vitest/vitest.mjs',
    '--watch',
    '--reporter=default',
    `--config=${setup}.config.mjs`,
  ]
  const env = { ...process.env, NO_COLOR: '1' }
  const child = spawn(process.execPath, [...args, `tests/${suite}/aisle-1.`], {
    cwd: root,
    env,
    stdio: 'pipe',
  })
  const stopWatching = watchMemory(child.pid)

  async function nextResult() {
    let output = ''
    await new Promise((resolve, reject) => {
      child.once('close', reject)
      child.stdout.on('data', function read(chunk) {
        if (!/(?:Waiting|Watching) for file changes/.test((output += chunk))) return
        child.stdout.off('data', read)
        child.off('close', reject)
        resolve()
      })
    })
    if (!output.includes(`${testsPerFile} passed (${testsPerFile})`))
      throw new Error(`${setup} failed:\n${output}`)
  }

  const runs = []
  try {
    await nextResult()
    for (let run = 1; run <= reruns; run++) {
      await sleep(PAUSE_MS)
      const savedAt = Date.now()
      writeFileSync(component, source.replace('</script>', `// ${run}\n</script>`))
      await nextResult()
      runs.push({ savedAt, seconds: (Date.now() - savedAt) / 1000 })
    }
  } finally {
    child.kill()
    await once(child, 'close')
    writeFileSync(component, source)
  }

  const samples = stopWatching()
  const peakFrom = (from, to = Infinity) =>
    samples.reduce(
      (peak, { time, megabytes }) => (time >= from && time < to ? Math.max(peak, megabytes) : peak),
      0,
    )
  const fifths = [0, 1, 2, 3, 4, 5].map((part) => runs[Math.floor((part * reruns) / 5)]?.savedAt)
  const peaks = fifths.slice(0, 5).map((from, part) => peakFrom(from, fifths[part + 1]).toFixed(0))
  console.error(`${setup}: peak MB in each fifth of the reruns: ${peaks.join(', ')}`)
  return { seconds: median(runs.map(({ seconds }) => seconds)), megabytes: peakFrom(0) }
}
