import type { SourceMapSegment } from '@jridgewell/trace-mapping'
import type { IfStatement, Program } from 'acorn'
import { simple } from 'acorn-walk'
import MagicString from 'magic-string'
import type { Draft } from '../draft'
import { positionAt } from '../source-error'

/**
 * Gives each `if` without an `else` an empty one, for coverage. A missing `else` has no place in the source, so
 * Jest 29 drops that branch when it applies a source map, and reports an untested case as covered.
 * Returns whether the code changed.
 */
export function addMissingElse(draft: Draft, program: Program): boolean {
  // The walk gives them in the order of their ends, and an inner one before an outer one that ends with it.
  const statements: IfStatement[] = []
  simple(program, { IfStatement: (node) => void (node.alternate || statements.push(node)) })
  if (statements.length === 0) return false

  const edits = new MagicString(draft.code)
  // On a line of its own, it also ends a statement that has no semicolon.
  for (const { end } of statements) edits.appendLeft(end, '\nelse {}\n')
  const { mappings } = edits.generateDecodedMap({ hires: 'boundary' })

  for (const [index, { start, end }] of statements.entries()) {
    const first = positionAt(draft.code, start)
    const last = positionAt(draft.code, end - 1)
    // The braces map to the two ends of the `if`, so a report marks the `if` as the place of the missed branch.
    mappings[last.line + 2 * index] = [
      ['else '.length, 0, first.line - 1, first.column],
      ['else {'.length, 0, last.line - 1, last.column],
    ]
  }
  draft.advance(edits.toString(), mappings as SourceMapSegment[][])
  return true
}
