import type { PoolOptions, PoolWorker, TestProject, TestSpecification, Vitest } from 'vitest/node'
import { FileWorker } from './file-worker'
import { log } from './log'
import { ProcessStock } from './process-stock'
import { reasonToStepAside } from './reason-to-step-aside'

const name = 'reused-forks'
const stocks = new WeakMap<Vitest, ProcessStock>()

/** Gives a project the pool that keeps its processes from file to file. */
export async function reuseWorkersIn(project: TestProject): Promise<void> {
  const { config, vitest } = project
  if (!config.isolate || !isKnown(vitest.version)) return
  const { ForksPoolWorker } = await import('vitest/node')
  const stock = stocks.get(vitest) ?? new ProcessStock(ForksPoolWorker)
  if (!stocks.has(vitest)) vitest.onClose(() => stock.empty())
  stocks.set(vitest, stock)

  let fileCount = Infinity
  vitest.config.reporters.push({
    onTestRunStart: (files: readonly TestSpecification[]) => {
      fileCount = files.filter((file) => file.project === project).length
    },
  })

  function createPoolWorker(options: PoolOptions): PoolWorker {
    const reason = reasonToStepAside(options, fileCount) ?? stock.reasonToGiveUp(options)
    if (!reason) return new FileWorker(options, stock, () => new ForksPoolWorker(options))
    log(`A file gets a process of its own: ${reason}.`)
    return new ForksPoolWorker(options)
  }

  config.pool = name
  config.poolRunner = { name, createPoolWorker }
}

/** Vitest 3 has no such pools, and the first releases of 4 encode their messages in another way. */
function isKnown(version: string): boolean {
  const [major, minor, patch] = version.split('.').map((part) => Number.parseInt(part))
  return major === 5 || (major === 4 && (minor! > 0 || patch! >= 14))
}
