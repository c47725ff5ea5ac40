import { readdirSync, readFileSync } from 'node:fs'

function ownMegabytes(pid) {
  try {
    return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024
  } catch {
    // The process has ended.
    return 0
  }
}

function descendantsMegabytes(pid) {
  try {
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? [])
      .reduce((sum, child) => sum + ownMegabytes(child) + descendantsMegabytes(child), 0)
  } catch {
    // The process or one of its threads ended while it was being read.
    return 0
  }
}

/** Samples a process and its descendants. The returned function stops, and gives the samples: 0 MB outside Linux. */
export function watchMemory(pid) {
  const samples = []
  const timer = setInterval(() => {
    const [runner, workers] = [ownMegabytes(pid), descendantsMegabytes(pid)]
    samples.push({ time: Date.now(), runner, workers, megabytes: runner + workers })
  }, 50)
  return () => {
    clearInterval(timer)
    return samples
  }
}
