import { extname } from 'node:path'
import type { SFCStyleBlock } from 'vue/compiler-sfc'
import type { StyleHandler } from '../options'
import { loadUserModule } from '../project/load-user-module'
import { classMapExpression, collectClasses } from '../styles/collect-classes'
import { readRules } from '../styles/read-rules'
import { blockContent, contentError } from './block-content'
import type { Component } from './component'

/** An expression for the component's CSS modules, if it has any. No style reaches the document. */
export function compileStyleBlocks(component: Component): string | undefined {
  const modules = new Map<string, { classes: Set<string>; extras: string[] }>()

  for (const block of component.descriptor.styles) {
    if (block.src && !block.module) continue
    const content = blockContent(block, component)
    const lang = block.lang ?? (block.src ? extname(content.file.filename).slice(1) : 'css')
    const { problem } = readRules(content.text, lang)
    if (problem) throw contentError(problem.message, content, problem.offset)
    if (!block.module) continue

    const name = block.module === true ? '$style' : block.module
    const module = modules.get(name) ?? { classes: new Set(), extras: [] }
    modules.set(name, module)
    const { text, json } = runHandler(content.text, lang, block, component)
    if (json === undefined) collectClasses(text, lang, content.file.filename, component.job, module.classes)
    else module.extras.push(`JSON.parse(${JSON.stringify(json)})`)
  }

  const entries = [...modules].map(
    ([name, { classes, extras }]) =>
      `${JSON.stringify(name)}: globalThis.Object.assign(${[classMapExpression(classes), ...extras].join(', ')})`,
  )
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : undefined
}

function runHandler(source: string, lang: string, { attrs }: SFCStyleBlock, { job }: Component) {
  const request = job.options.styles?.[lang]
  const handler = request ? loadUserModule<StyleHandler>(request, `styles.${lang}`, job) : {}
  const text = handler.preprocess?.(source, job.filename, job.config, attrs) ?? source
  return { text, json: handler.postprocess?.(text, job.filename, job.config, attrs) }
}
