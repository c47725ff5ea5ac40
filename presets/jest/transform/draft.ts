import remapping from '@jridgewell/remapping'
import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import type { SourceMapSegment } from '@jridgewell/trace-mapping'
import MagicString from 'magic-string'
import { positionAt, sourceError } from './source-error'
import type { SourceFile } from './source-error'

export type Mappings = string | SourceMapSegment[][]

export interface Output {
  code: string
  map?: object
}

/** Code on its way through the compilers, with the way back to the files that it came from. */
export class Draft {
  /** Each step's mappings, latest first. Only the earliest can lead to more than one file. */
  private steps: Mappings[] = []

  constructor(
    public code: string,
    private files: SourceFile[],
    mappings?: Mappings,
  ) {
    if (mappings) this.steps.push(mappings)
  }

  advance(code: string, mappings: Mappings): void {
    this.code = code
    this.steps.unshift(mappings)
  }

  apply(edits: MagicString): void {
    const { mappings } = edits.generateDecodedMap({ hires: 'boundary' })
    this.advance(edits.toString(), mappings)
  }

  /** An error at an offset of the current code, reported at the place where the user wrote it. */
  errorAt(offset: number, message: string): Error {
    const at = positionAt(this.code, offset)
    if (this.steps.length === 0) return sourceError(message, this.files[0]!, at)
    const map = new TraceMap(this.compose())
    const before = originalPositionFor(map, at)
    const found = before.line ? before : originalPositionFor(map, { ...at, bias: LEAST_UPPER_BOUND })
    if (found.line === null) return new Error(`${this.files[0]!.filename}: ${message}`)
    return sourceError(message, this.files[Number(found.source)]!, found)
  }

  finish(instrument: boolean): Output {
    if (this.steps.length === 0) {
      // Without a map, Jest cannot trace instrumented code back, so then even untouched code needs one.
      if (!instrument) return { code: this.code }
      this.apply(new MagicString(this.code))
    }
    const { mappings, sources } = this.compose()
    const files = sources.map((index) => this.files[Number(index)]!)
    const map = {
      version: 3,
      names: [],
      sources: files.map((file) => file.filename),
      sourcesContent: files.map((file) => file.source),
      mappings,
    }
    if (!instrument) return { code: this.code, map }
    // Jest instruments with Babel, which carries a map over to stack traces only if it is inline.
    const inline = Buffer.from(JSON.stringify(map)).toString('base64')
    return { code: `${this.code}\n//# sourceMappingURL=data:application/json;base64,${inline}`, map }
  }

  private compose() {
    // Files go by their index here, since the libraries read names as URLs, which paths are not.
    const maps = this.steps.map((mappings, step) => ({
      version: 3 as const,
      names: [],
      sources: step === this.steps.length - 1 ? this.files.map((_, index) => String(index)) : ['step'],
      mappings: mappings as string,
    }))
    const { mappings, sources } = remapping(maps, () => null, true)
    return { version: 3 as const, names: [], sources, mappings: mappings as string }
  }
}
