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

/** Samples a process and its descendants. The returned function stops, and gives the peak: 0 outside Linux. */
export function watchMemory(pid) {
  let peak = 0
  const timer = setInterval(() => (peak = Math.max(peak, residentMegabytes(pid))), 50)
  return () => {
    clearInterval(timer)
    return peak
  }
}
