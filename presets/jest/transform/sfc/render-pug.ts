import { dirname, resolve } from 'node:path'
import type { SFCBlock } from 'vue/compiler-sfc'
import { readText } from '../project/read-text'
import { positionAt, sourceError } from '../source-error'
import type { Position } from '../source-error'
import { blockError } from './block-content'
import type { BlockContent } from './block-content'
import type { Component } from './component'

interface Pug {
  compile(source: string, options: object): (() => string) & { dependencies: string[] }
}

/** The template as HTML, and the way from a place in that HTML to the pug that wrote it. */
export function renderPug(content: BlockContent, block: SFCBlock, component: Component) {
  const { job } = component
  const { file, offset, text } = content
  const { basedir = '.', ...options } = (job.options.pug ?? {}) as { basedir?: string }
  const firstLine = positionAt(file.source, offset).line
  const pug = loadPug(block, component)
  try {
    const render = pug.compile(text, {
      doctype: 'html',
      ...options,
      filename: file.filename,
      basedir: resolve(job.config.rootDir, basedir),
    })
    job.inputs.push(...render.dependencies)
    const html = render()
    return {
      html,
      locate: locator(
        html,
        file.source.split('\n').slice(0, firstLine + text.split('\n').length - 1),
        firstLine,
      ),
    }
  } catch (error) {
    const {
      msg,
      message,
      line,
      column = 1,
      filename,
    } = error as Error & Partial<Position> & { msg?: string; filename?: string }
    if (!line) throw blockError(message, block, component)
    const included =
      filename && filename !== file.filename ? { filename, source: readText(filename) } : undefined
    const at = { line: included ? line : firstLine + line - 1, column: Math.max(column - 1, 0) }
    throw sourceError(msg ?? message, included ?? file, at)
  }
}

function loadPug(block: SFCBlock, component: Component): Pug {
  const { filename, config } = component.job
  let path: string
  try {
    path = require.resolve('pug', { paths: [dirname(filename), config.rootDir] })
  } catch {
    throw blockError('This template needs pug. Run "npm install --save-dev pug".', block, component)
  }
  return require(path)
}

/**
 * Pug makes no source map, but it copies expressions as they are. So a place is found by the text that
 * follows it, and text that is repeated by its turn. Whatever is not found counts as the block's first line.
 */
function locator(html: string, sourceLines: string[], firstLine: number): (at: Position) => Position {
  const htmlLines = html.split('\n')
  const source = sourceLines.slice(firstLine - 1).join('\n')
  return ({ line, column }) => {
    const rest = htmlLines[line - 1]?.slice(column) ?? ''
    const [, tag, expression] = /^(?:<([\w-]+)|([^"<&]+))/.exec(rest) ?? []
    const needle = tag ?? expression?.trimEnd()
    const before = [...htmlLines.slice(0, line - 1), htmlLines[line - 1]?.slice(0, column)].join('\n')
    const parts = needle ? source.split(needle) : []
    if (!needle || parts.length < 2) return { line: firstLine, column: 0 }
    const turn = Math.min(before.split(tag ? `<${tag}` : needle).length, parts.length - 1)
    const found = positionAt(source, parts.slice(0, turn).join(needle).length)
    return { line: firstLine + found.line - 1, column: found.column }
  }
}
