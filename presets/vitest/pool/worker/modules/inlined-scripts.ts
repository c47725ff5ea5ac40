import vm from 'node:vm'
import { routeCalls, watchCalls } from '../watch-calls'
import { isCounted, madeUnique } from './count-afresh'
import type { SavedCode } from './saved-code'

const START = `'use strict';async (`
/** The brackets have V8 parse the function once, not twice. It is as long as `START`, so no position moves. */
const EAGER_START = `'use strict';(async(`
const END = '\n}}'
const INLINED_MODULE = /^'use strict';async \(/
const DECLARATION = /\b(?:let|const|class|var|function)\b/
const DEFINES = 'virtual:load-defines.js'

/**
 * Keeps the function that Vitest makes of each module that Vite compiled. Any other script may declare a global
 * `let` or `var`, which nothing can remove, so `onOtherScript` hears of it.
 */
export function reuseInlinedScripts(saved: SavedCode, isCounting: boolean, onOtherScript: () => void): void {
  const seen = new Map<string, { code: string; compiled: unknown } | undefined>()
  let isHarmless = false
  watchCalls(vm.Script.prototype, 'runInThisContext', () => isHarmless || onOtherScript())

  routeCalls(vm, 'runInThisContext', (original, receiver, args) => {
    const [given, options] = args
    if (INLINED_MODULE.test(given) && typeof options?.filename === 'string') {
      const { filename } = options
      // Not trimmed: its counts add up with those from a plain process only if its function has the same range.
      if (isCounting && isCounted(filename)) return saved.run(madeUnique(given), options)
      const code = trimmed(given)
      const known = seen.get(filename)
      if (known?.code === code) return known.compiled
      const compiled: unknown = saved.run(code, options)
      // From its second use on: most of an app's modules serve one test file, and would only fill the heap.
      seen.set(filename, seen.has(filename) ? { code, compiled } : undefined)
      return compiled
    }

    isHarmless = options?.filename === DEFINES || !DECLARATION.test(given)
    try {
      return Reflect.apply(original, receiver, args)
    } finally {
      isHarmless = false
    }
  })
}

/** Most of a module's text is its source map, in a comment at its end. The runner reads that from its own copy. */
function trimmed(code: string): string {
  if (!code.endsWith(END)) return code
  const map = code.lastIndexOf('\n//# sourceMappingSource=vite-generated\n')
  const isComment = map > 0 && !code.includes('`', map) && !code.includes('*', map)
  return `${EAGER_START}${code.slice(START.length, isComment ? map : -END.length)}${END})`
}
