import { existsSync } from 'node:fs'
import { readText } from '../project/read-text'
import { sourceError } from '../source-error'
import type { Component } from './component'

// Vue gives the place of a script error only inside the message: the text, the file's name, then a frame
// in which a line of carets follows the line at fault.
const layout =
  /^(?:\[@?vue\/compiler-sfc\] )?(.*?)\n\n([^\n]+)\n(?:[^\n]*\n)*?(\d+) *\| {2}[^\n]*\n +\| {2}( *)\^/s

/** Restates an error of Vue's script compiler in the form of our other errors. */
export function scriptError(error: Error, { file }: Component): Error {
  const [, message, filename, line, indent] = layout.exec(error.message) ?? []
  if (!message || !filename || !existsSync(filename)) return new Error(`${file.filename}: ${error.message}`)
  const source = filename === file.filename ? file.source : readText(filename)
  // The parser's own "(line:column)" counts from the start of the block.
  const text = message.replace(/ \(\d+:\d+\)$/, '')
  return sourceError(text, { filename, source }, { line: Number(line), column: indent!.length })
}
