import type { SourceMapSegment } from '@jridgewell/trace-mapping'

/** Generated code, with the mappings of its first lines. */
export interface Piece {
  code: string
  mappings: SourceMapSegment[][]
}
