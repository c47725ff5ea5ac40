import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping'
import type { SourceMapSegment } from '@jridgewell/trace-mapping'

export function decodeMappings(map: { mappings: string } | undefined): SourceMapSegment[][] {
  if (!map) return []
  return [...decodedMappings(new TraceMap({ version: 3, names: [], sources: [], mappings: map.mappings }))]
}
