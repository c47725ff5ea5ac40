import type { ForksPoolWorker, PoolOptions } from 'vitest/node'
import { ReusedProcess } from './reused-process'

/** A process that serves one file costs more than a plain one, so a suite may waste only a few more than it reuses. */
const TOLERATED_WASTE = 4

/**
 * The processes that are between files. Vitest makes one `env` object for each project in each run, so matching by it
 * keeps projects apart, and nothing that a process has cached outlives a run in watch mode.
 */
export class ProcessStock {
  readonly #Fork: typeof ForksPoolWorker
  readonly #spare = new Set<ReusedProcess>()
  readonly #waste = new WeakMap<object, number>()

  constructor(Fork: typeof ForksPoolWorker) {
    this.#Fork = Fork
  }

  /** Gives a process that is ready for a file, or nothing if none will start. */
  async take(options: PoolOptions): Promise<ReusedProcess | undefined> {
    const used = [...this.#spare].find(({ env }) => env === options.env)
    if (used) {
      this.#spare.delete(used)
      if (await used.claim()) return (this.#addWaste(options.env, -1), used)
      if (used.filesRun === 1) this.#addWaste(options.env, 1)
    } else {
      const [ofAnotherProject] = this.#spare
      this.#spare.delete(ofAnotherProject!)
      ofAnotherProject?.retire()
    }

    const fresh = new ReusedProcess(this.#Fork, options)
    await fresh.start()
    if (await fresh.claim()) return fresh
    this.countAsWasted(fresh)
    return undefined
  }

  /** Takes a process whose file is over. Vitest asks for the next worker before this one has stopped. */
  giveBack(child: ReusedProcess): void {
    this.#spare.add(child)
  }

  countAsWasted({ env }: ReusedProcess): void {
    this.#addWaste(env, 1)
  }

  reasonToGiveUp({ env }: PoolOptions): string | undefined {
    const waste = this.#waste.get(env) ?? 0
    return waste >= TOLERATED_WASTE ? 'the files before it left no process fit for reuse' : undefined
  }

  async empty(): Promise<void> {
    const spare = [...this.#spare]
    this.#spare.clear()
    await Promise.all(spare.map((child) => child.stop()))
  }

  #addWaste(env: object, amount: number): void {
    this.#waste.set(env, (this.#waste.get(env) ?? 0) + amount)
  }
}
