import type { ForksPoolWorker, PoolOptions, TestProject } from 'vitest/node'
import type { Reason } from './reason-to-step-aside'
import { ReusedProcess } from './reused-process'

/** A process that serves one file costs more than a plain one, so a run may waste only a few more than it reuses. */
const TOLERATED_WASTE = 4

/** The processes that are between files. Vitest makes one `env` object for each project in each run, which so stands for the run. */
export class ProcessStock {
  readonly #Fork: typeof ForksPoolWorker
  readonly #spare = new Set<ReusedProcess>()
  readonly #waste = new WeakMap<object, number>()
  /** In watch mode, the one process of each project that waits for the next run, however long that takes. */
  readonly #warm = new Map<TestProject, ReusedProcess>()
  #isClosed = false

  constructor(Fork: typeof ForksPoolWorker) {
    this.#Fork = Fork
  }

  /** Gives a process that is ready for a file, or nothing if none will start. */
  async take(options: PoolOptions): Promise<ReusedProcess | undefined> {
    const used = this.#takeWarm(options) ?? [...this.#spare].findLast((child) => child.suits(options))
    if (used) {
      this.#spare.delete(used)
      if (await used.claim(options)) return (this.#addWaste(options.env, -1), used)
      if (used.filesRun === 1) this.#addWaste(options.env, 1)
    } else {
      const [ofAnotherProject] = this.#spare
      this.#spare.delete(ofAnotherProject!)
      ofAnotherProject?.retire()
    }

    const fresh = new ReusedProcess(this.#Fork, options)
    if (await fresh.claim(options)) return fresh
    this.countAsWasted(fresh)
    return undefined
  }

  /** Takes a process whose file is over. Vitest asks for the next worker before this one has stopped. */
  giveBack(child: ReusedProcess): void {
    for (const other of this.#spare) if (other.hasEnded && other.env !== child.env) this.#spare.delete(other)
    this.#spare.add(child)
  }

  /** Call as a run ends in watch mode. If the run leaves no process that is fit for the next, one is started now. */
  keepWarm(options: PoolOptions): void {
    const { project } = options
    this.#warm.get(project)?.retire()
    this.#warm.delete(project)
    const last = [...this.#spare].findLast((child) => child.suits(options))
    const start = (): void => {
      if (!this.#isClosed && this.#warm.get(project) === last)
        this.#warm.set(project, new ReusedProcess(this.#Fork, options))
    }
    if (!last) return start()
    this.#spare.delete(last)
    this.#warm.set(project, last)
    void last.wait().then((isFit) => isFit || start())
  }

  countAsWasted({ env }: ReusedProcess): void {
    this.#addWaste(env, 1)
  }

  reasonToGiveUp({ env }: PoolOptions): Reason | undefined {
    const waste = this.#waste.get(env) ?? 0
    return waste >= TOLERATED_WASTE
      ? { text: 'the files before it left no process fit for reuse' }
      : undefined
  }

  async empty(): Promise<void> {
    this.#isClosed = true
    const all = [...this.#spare, ...this.#warm.values()]
    this.#spare.clear()
    this.#warm.clear()
    await Promise.all(all.map((child) => child.stop()))
  }

  #takeWarm(options: PoolOptions): ReusedProcess | undefined {
    const warm = this.#warm.get(options.project)
    this.#warm.delete(options.project)
    if (warm?.suits(options)) return warm
    warm?.retire()
    return undefined
  }

  #addWaste(env: object, amount: number): void {
    this.#waste.set(env, (this.#waste.get(env) ?? 0) + amount)
  }
}
