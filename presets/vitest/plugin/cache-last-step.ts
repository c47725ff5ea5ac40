// After all plugins, Vite parses each module once more, and rewrites its imports and exports for the module runner. That
// step depends only on the text and the map that it is given, so its result is kept on disk. The plugins still run each
// time, as no key could name all that they read.
//
// Vite has no hook there. So each request runs on a view of the environment, in which the plugins' result can be
// swapped for the finished module, and the step turned off. A request that does not use the view gets the ordinary step.
import { readdirSync, readFileSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { SourceMap } from 'magic-string'
import type { DevEnvironment, TransformResult } from 'vite'
import type { TestProject } from 'vitest/node'
import { hashOf, slotIn, type Slot } from '../../node/accelerate/slot-cache'
import { findPackage } from '../../node/find-package'

type Container = DevEnvironment['pluginContainer']

const cached = new WeakSet<DevEnvironment>()

export function cacheLastStep({ vite, vitest }: TestProject, folder: string): void {
  const build = identifyVite(join(vitest.distPath, 'node.js'))
  for (const environment of build ? Object.values(vite.environments ?? {}) : []) {
    if (cached.has(environment) || !environment.config.dev.moduleRunnerTransform) continue
    cached.add(environment)
    const { transformRequest } = environment
    const settings = JSON.stringify([build, environment.config.json])
    const slotFor = (url: string, inputs: string[]): Slot =>
      slotIn(folder, `${environment.config.root} ${environment.name} ${url}`, [settings, ...inputs])

    environment.transformRequest = async (url, ...rest) => {
      const request = new Request(environment, (inputs) => slotFor(url, inputs))
      const result = await transformRequest.call(request.view, url, ...rest)
      request.finish(result)
      return result
    }
  }
}

/** One call of `transformRequest`. It loads a module, unless Vite has that in memory or is already at work on it. */
class Request {
  readonly view: DevEnvironment
  #slot: Slot | undefined
  #saved: TransformResult | undefined

  constructor(environment: DevEnvironment, slotFor: (inputs: string[]) => Slot) {
    const { config, moduleGraph, pluginContainer } = environment
    const transform: Container['transform'] = async (source, id, options) => {
      const output = await pluginContainer.transform(source, id, options)
      const map = output.code === source ? options?.inMap : output.map
      if (!isComplete(map)) return output
      this.#slot = slotFor([id, source, output.code, JSON.stringify(map ?? null)])
      const text = this.#slot.read()?.toString()
      this.#saved = text ? revive(text) : undefined
      return this.#saved ? { ...output, code: this.#saved.code, map: null } : output
    }
    // Other requests can read a result from the moment that it is in the graph.
    const update: typeof moduleGraph.updateModuleTransformResult = (module, result) => {
      this.finish(result)
      moduleGraph.updateModuleTransformResult(module, result)
    }
    const withoutStep = (): object => ({ ...config.dev, moduleRunnerTransform: false })
    this.view = viewOf(environment, {
      pluginContainer: () => viewOf(pluginContainer, { transform: () => transform }),
      moduleGraph: () => viewOf(moduleGraph, { updateModuleTransformResult: () => update }),
      config: () => (this.#saved ? viewOf(config, { dev: withoutStep }) : config),
    })
  }

  finish(result: TransformResult | null): void {
    if (!this.#slot || !result) return
    if (this.#saved) delete Object.assign(result, this.#saved).etag
    else if (result.ssr) this.#slot.write(Buffer.from(JSON.stringify(result)))
    this.#slot = undefined
  }
}

/** A source map has methods, which a plugin may call. */
function revive(text: string): TransformResult {
  const result = JSON.parse(text)
  if (result.map?.version) Object.setPrototypeOf(result.map, SourceMap.prototype)
  return result
}

function viewOf<T extends object>(real: T, getters: Record<PropertyKey, () => unknown>): T {
  return new Proxy({} as T, {
    get(_, key) {
      if (Object.hasOwn(getters, key)) return getters[key]!()
      const value: unknown = Reflect.get(real, key)
      return typeof value === 'function' ? value.bind(real) : value
    },
    set: (_, key, value) => Reflect.set(real, key, value),
  })
}

/** Vite reads from disk each source that a map names and does not hold. */
function isComplete(map: unknown): boolean {
  const { mappings, sources = [], sourcesContent } = Object(map)
  if (typeof map === 'string') return false
  return !mappings || sources.every((name: unknown, at: number) => !name || sourcesContent?.[at] != null)
}

/** Vite's own code, and its parser's version. Gives nothing for a Vite that this file was not tried with. */
function identifyVite(importer: string): string | undefined {
  const vite = findPackage('vite', importer)
  if (!vite || !/^[678]\./.test(vite.version)) return undefined
  try {
    const chunks = join(realpathSync(vite.directory), 'dist/node/chunks')
    const parsers = ['rolldown', 'rollup'].map((name) => `${findPackage(name, chunks)?.version}`)
    const texts = readdirSync(chunks).map((name) => readFileSync(join(chunks, name), 'latin1'))
    return hashOf([...parsers, ...texts])
  } catch {
    return undefined
  }
}
