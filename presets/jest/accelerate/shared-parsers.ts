// Vue's template compiler brings four large packages, which Jest would run anew for each test file. They keep no
// state between calls, and hand nothing to a test, so the compiler gets the worker's one copy of each.
import fs from 'node:fs'
import { createRequire } from 'node:module'

const COMPILER = /[\\/]@vue[\\/]compiler-core[\\/]dist[\\/]/
const PARSERS = /^(?:@babel\/parser|entities|estree-walker|source-map-js)(?:\/|$)/

const { readFileSync, realpathSync } = fs
const loaded = new Map<string, object>()

/** The worker's copy of what `from` requires, if that is one of those packages. */
export function sharedParser(from: string, id: string): object | undefined {
  if (!PARSERS.test(id) || !COMPILER.test(from)) return undefined
  const key = `${from} ${id}`
  // Node's loader, unlike Jest's, reads through the functions that a test may have replaced.
  if (!loaded.has(key) && fs.readFileSync === readFileSync && fs.realpathSync === realpathSync) {
    try {
      loaded.set(key, createRequire(from)(id))
    } catch {
      // Jest's resolver may know better, and otherwise explains it better.
    }
  }
  return loaded.get(key)
}
