// Compilers have this step built in, but none that is fast leaves Jest whole: their exports cannot be spied
// on, their mock calls are not hoisted with `@jest/globals`, or their getters count in coverage.
// Here the user's text stays where it is, and whatever is added sits on lines that map to no source.
import { dirname, resolve, sep } from 'node:path'
import type { Program } from 'acorn'
import MagicString from 'magic-string'
import type { Draft } from '../draft'
import type { Conversion } from './conversion'
import { hoist } from './hoist'
import { interop } from './interop'
import type { InteropName } from './interop'
import { rewriteExports } from './rewrite-exports'
import { rewriteImports } from './rewrite-imports'
import { survey } from './survey'

export function toCommonJs(draft: Draft, program: Program, filename: string): void {
  const found = survey(program)
  if (found.topLevelAwait) {
    throw draft.errorAt(
      found.topLevelAwait.start,
      "Top-level await needs Jest's ES module mode. Run Jest with NODE_OPTIONS=--experimental-vm-modules.",
    )
  }
  const edits = new MagicString(draft.code)
  const used = new Set<InteropName>()
  const conversion: Conversion = { program, survey: found, edits, use: (name) => (used.add(name), name) }

  for (const { start, source } of found.dynamicImports) {
    // A lazy route is matched to a mounted view by its loader's text, and many views are called './Index.vue'.
    if (source.type === 'Literal' && /^\.[^*]*\.vue$/.test(String(source.value)))
      edits.appendLeft(
        source.end,
        ` /* "${resolve(dirname(filename), String(source.value)).replaceAll(sep, '/')}" */`,
      )
    conversion.use('__cjs_namespaceOf')
    edits.update(start, start + 'import'.length, conversion.use('__cjs_import'))
  }
  const exportSetup = rewriteExports(conversion, rewriteImports(conversion))
  hoist(program, found, edits, draft)

  const functions = [...used].map((name) => interop[name]).join(' ')
  if (program.body.some(({ type }) => /^(?:Import|Export)/.test(type))) {
    // Inside the block, a module is free to declare its own `require`, `exports` or `__dirname`.
    edits.prepend(
      `'use strict'; const __cjs_require = require, __cjs_exports = exports; ${functions} {\n${exportSetup}\n`,
    )
    edits.append('\n}')
  } else if (functions) {
    const isStrict = program.body.some((node) => 'directive' in node && node.directive === 'use strict')
    edits.prepend(`${isStrict ? "'use strict'; " : ''}${functions}\n`)
  }
  if (edits.hasChanged()) draft.apply(edits)
}
