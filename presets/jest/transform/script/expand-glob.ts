import { existsSync } from 'node:fs'
import { dirname, isAbsolute, join, normalize, relative, resolve, sep } from 'node:path'
import type { AnyNode, CallExpression } from 'acorn'
import { listFiles } from '../cache/inputs'
import type { Glob } from '../cache/inputs'
import type { Draft } from '../draft'
import type { Job } from '../job'
import { expandAliases } from '../project/find-file'

interface GlobOptions {
  eager?: boolean
  import?: string
  query?: string | Record<string, string>
  as?: string
  base?: string
  exhaustive?: boolean
}

/** The object that an `import.meta.glob` call stands for. Adds the static imports it needs to `imports`. */
export function expandGlob(call: CallExpression, imports: string[], draft: Draft, job: Job): string {
  const [given, options = {}] = call.arguments.map((node) => evaluate(node, draft)) as [unknown, GlobOptions?]
  const patterns = [given].flat()
  if (!patterns.every((pattern) => typeof pattern === 'string')) {
    throw draft.errorAt(call.start, 'import.meta.glob takes a pattern or a list of patterns.')
  }
  const { rootDir } = job.config
  const here = dirname(job.filename)
  const base = options.base?.startsWith('/')
    ? join(rootDir, options.base)
    : resolve(here, options.base ?? '.')
  const locate = (pattern: string) => {
    const located = fromBase(pattern, base, job)
    if (located !== undefined) return located
    throw draft.errorAt(call.start, `The glob "${pattern}" must start with "./", "../", "/" or an alias.`)
  }
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!'))
  const unwanted = patterns
    .filter((pattern) => pattern.startsWith('!'))
    .map((pattern) => locate(pattern.slice(1)))
  const glob: Glob = {
    cwd: base,
    patterns: wanted.map(locate),
    ignore: options.exhaustive ? unwanted : [...unwanted, '**/node_modules/**'],
    dot: options.exhaustive === true,
  }
  job.inputs.push(glob)

  const hasRelativeKeys = options.base !== undefined || wanted.every((pattern) => pattern.startsWith('.'))
  const entries = listFiles(glob)
    .filter((file) => normalize(file) !== job.filename)
    .map((file) => {
      const key = hasRelativeKeys ? pathFrom(base, file) : pathFrom(rootDir, file).replace(/^\.\//, '/')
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

/** The pattern as seen from `base`, which keeps the project's own path from being read as a pattern. */
function fromBase(pattern: string, base: string, job: Job): string | undefined {
  if (pattern.startsWith('.') || pattern.startsWith('**')) return pattern
  if (pattern.startsWith('/')) return pathFrom(base, join(job.config.rootDir, pattern))
  const target = expandAliases(pattern, base, job).find(
    (path) => isAbsolute(path) && existsSync(dirname(`${path.replace(/[*?{[(].*/, '')}x`)),
  )
  return target && pathFrom(base, target)
}

function pathFrom(directory: string, file: string): string {
  const path = relative(directory, file).replaceAll(sep, '/')
  return path.startsWith('../') ? path : `./${path}`
}

function evaluate(node: AnyNode, draft: Draft): unknown {
  if (node.type === 'Literal') return node.value
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]!.value.cooked
  if (node.type === 'ArrayExpression') return node.elements.map((item) => item && evaluate(item, draft))
  if (node.type === 'ObjectExpression') {
    return Object.fromEntries(
      node.properties.map((property) => evaluate(property, draft) as [string, unknown]),
    )
  }
  if (node.type === 'Property' && !node.computed) {
    return [
      node.key.type === 'Identifier' ? node.key.name : evaluate(node.key, draft),
      evaluate(node.value, draft),
    ]
  }
  throw draft.errorAt(node.start, 'The arguments of import.meta.glob must be literals, as under Vite.')
}
