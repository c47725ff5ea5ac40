import type { SourceMapSegment } from '@jridgewell/trace-mapping'
import { positionAt, sourceError } from '../source-error'
import type { Position, SourceFile } from '../source-error'
import { blockContent, blockError } from './block-content'
import type { Script } from './compile-script-blocks'
import type { Component } from './component'
import { decodeMappings } from './decode-mappings'
import { mapBranches } from './map-branches'
import type { Piece } from './piece'
import { renderPug } from './render-pug'

/** Code that declares `_sfc_render`. */
export interface Template extends Piece {
  /** The file that it maps to. */
  file: SourceFile
  /** Known only of a Vapor template, whose runtime needs to be told. */
  multiRoot: boolean
}

export function compileTemplateBlock(component: Component, script: Script): Template | undefined {
  const { compiler, compilerOptions, descriptor, id, scoped } = component
  const block = descriptor.template
  if (!block) return undefined
  const { lang = 'html' } = block
  if (!['html', 'pug', 'jade'].includes(lang)) {
    throw blockError(`<template lang="${lang}"> is not supported. Use html or pug.`, block, component)
  }

  const content = blockContent(block, component)
  const pug = lang === 'html' ? undefined : renderPug(content, block, component)
  const plugins = compilerOptions.expressionPlugins ?? []
  const expressionPlugins = script.lang.startsWith('ts') ? [...plugins, 'typescript' as const] : plugins
  const compiled = compiler.compileTemplate({
    ...(component.vapor && { vapor: true }),
    id,
    scoped,
    slotted: descriptor.slotted,
    filename: descriptor.filename,
    source: pug?.html ?? content.text,
    // The positions in this tree count from the start of the .vue file.
    ast: pug || block.src ? undefined : block.ast,
    compilerOptions: {
      ...compilerOptions,
      bindingMetadata: script.bindings,
      expressionPlugins,
    },
  })
  const { code, map, errors } = compiled
  const locate = pug?.locate ?? ((at: Position) => at)

  const [error] = errors
  if (error) {
    const start = typeof error === 'string' ? undefined : error.loc?.start
    const at = start
      ? locate({ line: start.line, column: start.column - 1 })
      : positionAt(content.file.source, content.offset)
    throw sourceError(typeof error === 'string' ? error : error.message, content.file, at)
  }

  const fileIndex = block.src ? 1 : 0
  const relocate = ([generated, , line, column = 0]: SourceMapSegment): SourceMapSegment => {
    if (line === undefined) return [generated]
    const at = locate({ line: line + 1, column })
    return [generated, fileIndex, at.line - 1, at.column]
  }
  const piece = {
    // Vue offers no way to name this function, and a script may have a `render` of its own.
    code: `;${code.replace(/^export function render\(/m, 'function _sfc_render(')}`,
    mappings: decodeMappings(map).map((segments) => segments.map(relocate)),
  }
  mapBranches(piece, expressionPlugins, component)
  return { ...piece, file: content.file, multiRoot: 'multiRoot' in compiled && compiled.multiRoot === true }
}
