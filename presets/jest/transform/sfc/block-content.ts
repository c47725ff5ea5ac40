import { dirname } from 'node:path'
import type { SFCBlock } from 'vue/compiler-sfc'
import { findFile } from '../project/find-file'
import { readText } from '../project/read-text'
import { positionAt, sourceError } from '../source-error'
import type { SourceFile } from '../source-error'
import type { Component } from './component'

/** A block's text, the file that it is in, and its offset there. */
export interface BlockContent {
  text: string
  file: SourceFile
  offset: number
}

/** Follows the block's `src`, if it has one. */
export function blockContent(block: SFCBlock, component: Component): BlockContent {
  const { job, file } = component
  if (!block.src) return { text: block.content, file, offset: block.loc.start.offset }

  const purpose = block.type === 'style' ? 'style' : 'source'
  const requests = [block.src, block.src.replace(/^~/, ''), `./${block.src}`]
  const filename = requests
    .map((request) => findFile(request, dirname(job.filename), purpose, job))
    .find(Boolean)
  if (!filename) throw blockError(`Cannot find "${block.src}", the src of <${block.type}>.`, block, component)
  job.inputs.push(filename)
  const source = readText(filename)
  return { text: source, file: { filename, source }, offset: 0 }
}

/** An error about a block as a whole, shown at its opening tag. */
export function blockError(message: string, block: SFCBlock, { file }: Component): Error {
  const tag = file.source.lastIndexOf(`<${block.type}`, block.loc.start.offset)
  return sourceError(message, file, positionAt(file.source, Math.max(tag, 0)))
}

/** An error at an offset of a block's text. */
export function contentError(message: string, { file, offset }: BlockContent, at: number): Error {
  return sourceError(message, file, positionAt(file.source, offset + at))
}
