import { availableParallelism } from 'node:os'
import type { TestProject } from 'vitest/node'

/** How many files Vitest runs at a time. */
export function workerCount({ config, vitest }: TestProject): number {
  const cores = availableParallelism()
  return (
    config.maxWorkers || vitest.config.maxWorkers || Math.max(1, vitest.config.watch ? cores >> 1 : cores - 1)
  )
}

/** The cores that no worker runs on. */
export function spareCores(project: TestProject): number {
  return availableParallelism() - workerCount(project)
}
