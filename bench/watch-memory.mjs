import { readdirSync, readFileSync } from 'node:fs'

function residentMegabytes(pid) {
  try {
    const own = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? [])
      .reduce((sum, child) => sum + residentMegabytes(child), own)
  } catch {
    // The process or one of its threads ended while it was being read.
    return 0
  }
}

/** Samples a process and its descendants. The returned function stops, and gives the samples: 0 MB outside Linux. */
export function watchMemory(pid) {
  const samples = []
  const timer = setInterval(() => samples.push({ time: Date.now(), megabytes: residentMegabytes(pid) }), 50)
  return () => {
    clearInterval(timer)
    return samples
  }
}
