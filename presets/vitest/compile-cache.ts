// A worker that serves one file compiles every package anew, this one included. From Node 22.10 on, Node can keep that
// code on disk. This is a bundle of its own, so that it runs before the large one is compiled.
import Module from 'node:module'
import { cacheFolder } from '../node/accelerate/cache-folder'
import { isWatched } from '../node/accelerate/is-watched'
import { splitOptions } from './split-options'
import { workerStateOf } from './worker-state'

/** The result writes what was missing from the cache. Vitest 4 ends a worker before Node would do that. */
function startCompileCache(): (() => void) | undefined {
  const { config, ctx } = workerStateOf(globalThis) ?? {}
  const { enableCompileCache, flushCompileCache } = Module as unknown as Record<string, Function | undefined>
  // V8 counts coverage wrongly in cached code. The other pools keep compiled code in memory.
  if (
    !config ||
    !flushCompileCache ||
    !/^(?:forks|threads)$/.test(config.pool ?? '') ||
    config.coverage?.enabled
  )
    return undefined
  const { accelerate } = Object(splitOptions(config.environmentOptions, ctx?.environment?.options).vue)
  const folder = accelerate !== false && !isWatched() && cacheFolder(config.root, 'modules')
  if (!folder) return undefined
  enableCompileCache!(folder)
  return () => flushCompileCache()
}

export async function setUp(
  vitest: Record<string, any>,
  importAsUser: (name: string) => Promise<any>,
): Promise<void> {
  const save = startCompileCache()
  const bundle = './setup.mjs'
  const setup: typeof import('./setup') = await import(/* @vite-ignore */ bundle)
  await setup.setUp(vitest, importAsUser, save)
}
