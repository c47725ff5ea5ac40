import type { SourceMapSegment } from '@jridgewell/trace-mapping'
import type { Position } from '../source-error'
import type { Component } from './component'
import type { Piece } from './piece'

type ParserPlugins = Component['compilerOptions']['expressionPlugins']

/** What is read here of a node of Babel's. */
interface Node {
  type: string
  loc: { start: Position; end: Position }
  test: Node
  consequent: Node
  alternate: Node
}

/**
 * Coverage drops whatever starts or ends on a line that maps to no source, and Vue maps neither its closing
 * brackets nor the empty side of a `v-if`. This maps both ends of each side, and of the statement that renders.
 */
export function mapBranches(
  { code, mappings }: Piece,
  plugins: ParserPlugins,
  { compiler, job }: Component,
): void {
  // V8's coverage does not tell a transform that it is on. It needs only the branches.
  if (!job.instrument && !/\n\s*\? /.test(code)) return
  const firstOn = ({ loc }: Node) => mappings[loc.start.line - 1]?.find((segment) => segment.length > 1)

  function mapEnds(node: Node, fallback?: SourceMapSegment): void {
    const [, ...origin] = firstOn(node) ?? fallback ?? []
    if (origin.length === 0) return
    for (const { line } of [node.loc.start, node.loc.end]) {
      if (!mappings[line - 1]?.length) mappings[line - 1] = [[0, ...origin] as SourceMapSegment]
    }
  }

  function mapSides({ test, consequent, alternate }: Node): void {
    const condition = firstOn(test)
    const isLone = !firstOn(alternate)
    mapEnds(consequent, condition)
    mapEnds(alternate, condition)
    // V8 starts a side where the one before it ends, and drops it if that is the end of a source line.
    if (isLone && condition)
      mappings[consequent.loc.end.line - 1]!.at(-1)!.splice(1, 3, ...condition.slice(1))
  }

  const { program } = compiler.babelParse(code, { sourceType: 'module', plugins })
  const render = program.body.findLast((node) => node.type === 'FunctionDeclaration')
  compiler.walk(program, {
    // Inner nodes first, so that a line which ends several belongs to the innermost.
    leave(node: Node, parent: unknown) {
      if (node.type === 'ReturnStatement' && parent === render?.body) mapEnds(node)
      if (node.type === 'ConditionalExpression') mapSides(node)
    },
  })
}
