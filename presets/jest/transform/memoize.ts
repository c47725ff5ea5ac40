// The resolver and the transform are separate bundles, and must forget together.
const shared = globalThis as unknown as Record<symbol, Map<string, unknown>[] | undefined>
const memories = (shared[Symbol.for('vitest-environment-vue.memories')] ??= [])

/** Computes each key's value once, until `forgetAll`. */
export function memoize<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>()
  memories.push(known)
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key))
    return known.get(key) as Value
  }
}

/** Makes every memoized function look at the disk again. */
export function forgetAll(): void {
  for (const known of memories) known.clear()
}
