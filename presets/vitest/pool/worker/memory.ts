import { getHeapStatistics, setFlagsFromString } from 'node:v8'

const FLOOR = 512 * 2 ** 20

/** Keeps the heap small. The returned function throws if the files so far have left too much on it. */
export function limitMemory(): () => void {
  // By default V8 lets the garbage of finished files grow to three times what is in use.
  setFlagsFromString('--heap-growing-percent=80')
  let limit: number | undefined
  return () => {
    const { used_heap_size: used, heap_size_limit: available } = getHeapStatistics()
    limit ??= Math.min(Math.max(FLOOR, 3 * used), available / 2)
    if (used > limit) throw new Error(`its heap has grown to ${Math.round(used / 2 ** 20)} MB`)
  }
}
