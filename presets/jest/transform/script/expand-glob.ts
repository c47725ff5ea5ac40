import { dirname, normalize } from 'node:path'
import type { AnyNode, CallExpression } from 'acorn'
import { listFiles } from '../cache/inputs'
import type { Glob } from '../cache/inputs'
import type { Draft } from '../draft'
import type { Job } from '../job'
import { locateGlob, pathFrom } from '../project/locate-glob'
import type { GlobScope } from '../project/locate-glob'
import { evaluateLiteral } from './evaluate-literal'

interface GlobOptions extends GlobScope {
  eager?: boolean
  import?: string
  query?: string | Record<string, string>
  as?: string
}

/** The object that an `import.meta.glob` call stands for. Adds the static imports it needs to `imports`. */
export function expandGlob(call: CallExpression, imports: string[], draft: Draft, job: Job): string {
  const refuse = (node: AnyNode): never => {
    throw draft.errorAt(node.start, 'The arguments of import.meta.glob must be literals, as under Vite.')
  }
  const [given, options = {}] = call.arguments.map((node) => evaluateLiteral(node, refuse)) as [
    unknown,
    GlobOptions?,
  ]
  const patterns = [given].flat()
  if (!patterns.every((pattern) => typeof pattern === 'string')) {
    throw draft.errorAt(call.start, 'import.meta.glob takes a pattern or a list of patterns.')
  }
  const { rootDir } = job.config
  const here = dirname(job.filename)
  let glob: Glob
  try {
    glob = locateGlob(patterns, options, job.filename, job.config)
  } catch (error) {
    throw draft.errorAt(call.start, (error as Error).message)
  }
  job.inputs.push(glob)

  const hasRelativeKeys = options.base !== undefined || patterns.every((pattern) => /^[.!]/.test(pattern))
  const entries = listFiles(glob)
    .filter((file) => normalize(file) !== job.filename)
    .map((file) => {
      const key = hasRelativeKeys ? pathFrom(glob.cwd, file) : pathFrom(rootDir, file).replace(/^\.\//, '/')
      return `${JSON.stringify(key)}: ${load(pathFrom(here, file), options, imports)}`
    })
  // A call, since the object may start a statement, and a bracket there would join the line before.
  return `globalThis.Object.assign({ ${entries.join(', ')} })`
}

function load(path: string, options: GlobOptions, imports: string[]): string {
  const { query = options.as ?? '', import: name = options.as ? 'default' : '*' } = options
  const search =
    typeof query === 'string' ? query : new URLSearchParams(query).toString().replace(/=(?:true)?$/, '')
  const request = JSON.stringify(search ? `${path}?${search.replace(/^\?/, '')}` : path)
  const pick = name === '*' ? '' : `[${JSON.stringify(name)}]`
  if (!options.eager) return `() => import(${request})${pick && `.then((loaded) => loaded${pick})`}`
  const local = `__glob${imports.length}`
  imports.push(`import * as ${local} from ${request}`)
  return local + pick
}
