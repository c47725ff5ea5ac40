// V8 keeps the object shapes that optimised code has seen for two more collections, and with them the window
// and modules of each finished file. It then spaces its collections by what survived, so a Jest worker grows
// until it nears the heap's limit. Nothing here changes what a script computes, only when garbage is freed.
import { getHeapStatistics, setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { isMainThread } from 'node:worker_threads'

// Each forced collection costs time, so a smaller allowance makes a worker leaner and slower.
const ALLOWANCE = 256 * 2 ** 20

let limit: number | undefined
let collect: (() => void) | undefined

/** Call between test files. Collects garbage if the heap has grown much since the last time. */
export function releaseFinishedWindows(): void {
  // V8's flags are shared by all threads, and it complains of one that it no longer has.
  if (!isMainThread || parseInt(process.versions.node) > 24) return
  if (limit !== undefined) {
    if (getHeapStatistics().used_heap_size < limit) return
    // Not before it is needed: V8 refuses code that was saved under other flags.
    setFlagsFromString('--retain-maps-for-n-gc=0')
    collect ??= globalThis.gc ?? borrowCollector()
    collect?.()
  }
  const used = getHeapStatistics().used_heap_size
  limit = used + Math.max(ALLOWANCE, used / 2)
}

function borrowCollector(): (() => void) | undefined {
  setFlagsFromString('--expose-gc')
  try {
    return runInNewContext('globalThis.gc')
  } finally {
    setFlagsFromString('--no-expose-gc')
  }
}
