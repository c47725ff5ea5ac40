import type { PoolOptions, PoolWorker, TestModule, TestProject, TestSpecification, Vitest } from 'vitest/node'
import { FileWorker } from './file-worker'
import { log } from './log'
import { ProcessStock } from './process-stock'
import { isDomEnvironment, isWorthReusing, reasonToStepAside, type Reason } from './reason-to-step-aside'
import { dropIsolationHint, tellOfNoReuse } from './tell-user'

const name = 'reused-forks'
const stocks = new WeakMap<Vitest, ProcessStock>()

/** Gives a project the pool that keeps its processes from file to file, unless the user has chosen another. */
export async function reuseWorkersIn(project: TestProject, hasChosenPool: boolean): Promise<void> {
  const { config, vitest } = project
  if (!config.isolate || !isKnown(vitest.version)) return
  if (hasChosenPool) return tellOfChosenPool(project)
  const { ForksPoolWorker } = await import('vitest/node')
  const stock = stocks.get(vitest) ?? new ProcessStock(ForksPoolWorker)
  // Vitest also closes when its config changes, and then configures its projects anew.
  if (!stocks.has(vitest))
    vitest.onClose(() => (stocks.get(vitest) === stock && stocks.delete(vitest), stock.empty()))
  stocks.set(vitest, stock)

  let run: { fileCount: number; borrower?: PoolOptions; reason?: Reason } = { fileCount: Infinity }
  vitest.config.reporters.push({
    onTestRunStart: (files: readonly TestSpecification[]) => {
      run = { fileCount: files.filter((file) => file.project === project).length }
    },
    onTestRunEnd: () => {
      if (run.reason && !run.borrower) tellOfNoReuse(vitest, run.reason)
      if (run.borrower && vitest.config.watch) stock.keepWarm(run.borrower)
    },
  })

  function createPoolWorker(options: PoolOptions): PoolWorker {
    const reason = reasonToStepAside(options, run.fileCount) ?? stock.reasonToGiveUp(options)
    if (reason) {
      if (reason.remedy) run.reason = reason
      log(`A file gets a process of its own: ${reason.text}.`)
      return new ForksPoolWorker(options)
    }
    run.borrower = options
    dropIsolationHint(vitest)
    return new FileWorker(options, stock, () => new ForksPoolWorker(options))
  }

  config.pool = name
  config.poolRunner = { name, createPoolWorker }
}

/** The vm pools reuse their workers by themselves. */
function tellOfChosenPool(project: TestProject): void {
  const { config, vitest } = project
  if (!/^(?:forks|threads)$/.test(config.pool) || !isDomEnvironment(config.environment)) return
  const reason = { text: `\`pool\` is set to '${config.pool}'`, remedy: 'Remove that setting' }
  vitest.config.reporters.push({
    onTestRunEnd: (files: readonly TestModule[]) => {
      const fileCount = files.filter((file) => file.project === project).length
      if (fileCount > 0 && isWorthReusing(project, fileCount)) tellOfNoReuse(vitest, reason)
    },
  })
}

/** Vitest 3 has no such pools, and the first releases of 4 encode their messages in another way. */
function isKnown(version: string): boolean {
  const [major, minor, patch] = version.split('.').map((part) => Number.parseInt(part))
  return major === 5 || (major === 4 && (minor! > 0 || patch! >= 14))
}
