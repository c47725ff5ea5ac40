import type { BlockHandler } from '../options'
import { loadUserModule } from '../project/load-user-module'
import { blockContent, blockError } from './block-content'
import type { Component } from './component'

/** The statements that the user's handlers make of the custom blocks. */
export function compileCustomBlocks(component: Component, componentNamespace: string): string[] {
  const { descriptor, job } = component
  return Object.entries(job.options.blocks ?? {}).flatMap(([type, request]) => {
    const found = descriptor.customBlocks.filter((block) => block.type === type)
    if (!found[0]) return []
    const handler = loadUserModule<BlockHandler>(request, `blocks.${type}`, job)
    const blocks = found.map((block) => ({ ...block, content: blockContent(block, component).text }))
    try {
      if (typeof handler.process !== 'function') throw new Error('it exports no "process" function.')
      const code = [handler.process({ blocks, componentNamespace, filename: job.filename })].flat()
      if (code.some((line) => typeof line !== 'string'))
        throw new Error('"process" must return code as text.')
      return code
    } catch (error) {
      throw blockError(`${request} failed on <${type}>: ${(error as Error).message}`, found[0], component)
    }
  })
}
