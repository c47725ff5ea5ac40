import vm from 'node:vm'
import { routeCalls, watchCalls } from '../watch-calls'
import { isCounted, madeUnique } from './count-afresh'

const INLINED_MODULE = /^'use strict';async \(/
const DECLARATION = /\b(?:let|const|class|var|function)\b/
const DEFINES = 'virtual:load-defines.js'

/**
 * Keeps the function that Vitest makes of each module that Vite compiled. Any other script may declare a global
 * `let` or `var`, which nothing can remove, so `onOtherScript` hears of it.
 */
export function reuseInlinedScripts(isCounting: boolean, onOtherScript: () => void): void {
  const seen = new Map<string, { code: string; compiled: unknown } | undefined>()
  let isHarmless = false
  watchCalls(vm.Script.prototype, 'runInThisContext', () => isHarmless || onOtherScript())

  routeCalls(vm, 'runInThisContext', (original, receiver, args) => {
    const [code, options] = args
    const isModule = INLINED_MODULE.test(code)
    const isAfresh = isModule && isCounting && isCounted(String(options?.filename))
    const known = isModule ? seen.get(options?.filename) : undefined
    if (known && known.code === code) return known.compiled

    isHarmless = isModule || options?.filename === DEFINES || !DECLARATION.test(code)
    try {
      const compiled: unknown = Reflect.apply(
        original,
        receiver,
        isAfresh ? [madeUnique(code), options] : args,
      )
      // From its second use on: most of an app's modules serve one test file, and would only fill the heap.
      if (isModule && !isAfresh)
        seen.set(options?.filename, seen.has(options?.filename) ? { code, compiled } : undefined)
      return compiled
    } finally {
      isHarmless = false
    }
  })
}
