import type { AnyNode, Program } from 'acorn'
import { full } from 'acorn-walk'
import MagicString from 'magic-string'
import type { Draft } from '../draft'
import { escapeQuery } from '../project/query-modules'

/** Gets the `?raw` or `?url` of an import past Jest's ES module loader, to the resolver. */
export function escapeQueries(draft: Draft, program: Program): void {
  const edits = new MagicString(draft.code)
  full(program, (node) => {
    const { source } = node as { source?: AnyNode }
    if (source?.type !== 'Literal' || typeof source.value !== 'string') return
    const escaped = escapeQuery(source.value)
    if (escaped !== source.value) edits.update(source.start, source.end, JSON.stringify(escaped))
  })
  if (edits.hasChanged()) draft.apply(edits)
}
