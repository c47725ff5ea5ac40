import type { Program } from 'acorn'
import type MagicString from 'magic-string'
import type { InteropName } from './interop'
import type { Survey } from './survey'

/** What the steps of one conversion share. */
export interface Conversion {
  program: Program
  survey: Survey
  edits: MagicString
  /** Notes that the output calls one of the interop functions, and returns its name. */
  use(name: InteropName): string
}
