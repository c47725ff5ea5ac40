import { getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import type { LastingCoverage } from './lasting-coverage'

const MB = 2 ** 20
const LEAST_GARBAGE = 64 * MB
const LEAST_LIMIT = 400 * MB

/**
 * V8's own collections run beside the tests, and then mostly fail to free earlier files: a 100 MB heap grows to 500.
 * The returned function, called between files, collects at once when that is due, and throws if too much remains.
 */
export function limitMemory(coverage?: LastingCoverage): () => void {
  const collect = globalThis.gc ?? borrowGc()
  let kept: number | undefined
  let limit = 0
  return () => {
    const { used_heap_size: used, heap_size_limit: available } = getHeapStatistics()
    limit ||= Math.min(Math.max(LEAST_LIMIT, 3 * used), available / 2)
    kept ??= used
    const garbage = Math.max(coverage ? 2 * LEAST_GARBAGE : LEAST_GARBAGE, 0.6 * kept)
    if (used < Math.min(limit, kept + garbage)) return
    coverage?.pause()
    // Code that has been counted outlives all but V8's most thorough collection.
    if (coverage) collect({ type: 'major', flavor: 'last-resort' })
    else collect()
    kept = getHeapStatistics().used_heap_size
    if (kept > limit) throw new Error(`its heap has grown to ${Math.round(kept / MB)} MB`)
  }
}

/** The flag is turned off again, or every window would have a `gc`. */
function borrowGc(): NodeJS.GCFunction {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  setFlagsFromString('--no-expose-gc')
  return collect
}
