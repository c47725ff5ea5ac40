import { relative } from 'node:path'
import { codeFrameColumns } from '@babel/code-frame'

export interface SourceFile {
  filename: string
  source: string
}

/** The line counts from 1 and the column from 0, as in source maps. */
export interface Position {
  line: number
  column: number
}

export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: lines.at(-1)!.length }
}

/** An error in the user's code, with its place and a code frame. */
export function sourceError(message: string, { filename, source }: SourceFile, at: Position): Error {
  const start = { line: at.line, column: at.column + 1 }
  const frame = codeFrameColumns(source, { start })
  // Not a SyntaxError, under which Jest would print a page of advice on configuring Babel.
  const error = new Error(`${filename}:${start.line}:${start.column}: ${message}\n\n${frame}\n`)
  // The compiler's own frames would only bury the user's line. Jest prints the code frame twice unless the
  // stack has a frame, and adds a second one if that frame's path is absolute.
  error.stack = `Error: ${error.message}\n    at ${relative('.', filename)}:${start.line}:${start.column}`
  return error
}
