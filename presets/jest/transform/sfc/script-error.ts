import { existsSync } from 'node:fs'
import { readText } from '../project/read-text'
import { sourceError } from '../source-error'
import type { Position } from '../source-error'
import type { Component } from './component'

// Vue gives the place of a script error only inside the message: the text, the file's name, then a frame
// in which a line of carets follows the line at fault.
const layout =
  /^(?:\[@?vue\/compiler-sfc\] )?(.*?)\n\n([^\n]+)\n(?:[^\n]*\n)*?(\d+) *\| {2}([^\n]*)\n +\| {2}( *)\^/s

/** Restates an error of Vue's script compiler in the form of our other errors. */
export function scriptError(error: Error, { file }: Component, lastRead?: string): Error {
  const [, message, filename, line, quoted = '', indent = ''] = layout.exec(error.message) ?? []
  if (!message || !filename || !existsSync(filename)) {
    // A syntax error in an imported file comes straight from the parser, with a place but no file.
    const { loc } = error as { loc?: Position }
    if (!loc || !lastRead) return new Error(`${file.filename}: ${error.message}`, { cause: error })
    return sourceError(withoutPlace(error.message), { filename: lastRead, source: readText(lastRead) }, loc)
  }
  const source = filename === file.filename ? file.source : readText(filename)
  // For a fault in the first column, Vue puts the caret past the end of the line above.
  const at =
    indent.length > quoted.length
      ? { line: Number(line) + 1, column: 0 }
      : { line: Number(line), column: indent.length }
  return sourceError(withoutPlace(message), { filename, source }, at)
}

/** The parser's own "(line:column)" counts from the start of the block. */
function withoutPlace(message: string): string {
  return message.replace(/ \(\d+:\d+\)$/, '')
}
