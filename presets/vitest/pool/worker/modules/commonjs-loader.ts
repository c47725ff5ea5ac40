// The pool's one use of the private parts of Node's CommonJS loader. It has no public way to run a file from code that
// is already read and compiled, nor to hand `require` of an ES module to another loader.
import Module, { isBuiltin } from 'node:module'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { needOwnProcess } from '../leave'
import { routeCalls } from '../watch-calls'
import type { Compiler } from './compile'
import { declaredFormatOf, isInstalled, isReadingStubbed } from './files'
import type { KeptJsdom } from './kept-jsdom'

interface NodeLoader {
  prototype: { _compile(this: NodeJS.Module, source: string, filename: string, format?: string): unknown }
  _cache: Record<string, NodeJS.Module>
  _extensions: object
  wrap(source: string): string
  wrapper: string[]
  _load(request: string, parent?: NodeJS.Module): unknown
  _resolveFilename(request: string, parent: NodeJS.Module, isMain: boolean, options?: object): string
  _resolveLookupPaths(request: string, parent: NodeJS.Module): string[] | null
}

interface Hooks {
  compiler: Compiler
  builtin(id: string): object
  requireEsModule(url: string, source: string): unknown
  jsdom(): KeptJsdom
}

export interface CommonJsLoader {
  require(file: string): unknown
  /** Drops every module, so that the next `require` runs it again. */
  forget(): void
}

const loader = Module as unknown as NodeLoader
const { apply } = Reflect

export function hookCommonJs({ compiler, builtin, requireEsModule, jsdom }: Hooks): CommonJsLoader {
  const needed = [
    loader.prototype._compile,
    loader.wrap,
    loader._load,
    loader._resolveFilename,
    loader._resolveLookupPaths,
  ]
  if (needed.some((part) => typeof part !== 'function')) {
    needOwnProcess(`the CommonJS loader of Node ${process.version} has an unknown shape`)
  }

  // Tools such as `rewire` change the function that Node wraps around each module.
  const {
    wrap,
    wrapper: [head, tail],
  } = loader
  const compile = (filename: string, source: string) =>
    loader.wrap === wrap && loader.wrapper[0] === head && loader.wrapper[1] === tail
      ? compiler.commonJs(filename, source)
      : compiler.wrapped(filename, loader.wrap(source))

  loader.prototype._compile = function (source, filename, format) {
    const run = (format ?? 'commonjs') === 'commonjs' && compile(filename, source)
    if (run)
      return apply(run, this.exports, [this.exports, requireFor(this), this, filename, dirname(filename)])
    if ((format ?? 'module') !== 'module') needOwnProcess(`requiring ${filename} takes Node's own loader`)
    this.exports = requireEsModule(pathToFileURL(filename).href, source)
    return undefined
  }

  routeCalls(loader._extensions, '.js', (original, receiver, args) => {
    const [module, filename] = args
    const isKept = isInstalled(filename) && /\.c?js$/.test(filename) && !isReadingStubbed()
    if (!isKept || declaredFormatOf(filename) === 'module') return apply(original, receiver, args)
    return module._compile(compiler.sourceOf(filename), filename, declaredFormatOf(filename))
  })

  routeCalls(loader, '_load', (original, receiver, args) => {
    const [request, parent] = args
    const load = () => apply(original, receiver, args)
    if (isBuiltin(request)) return (builtin(request), load())
    const kept = jsdom()
    if (kept.isLoading) return load()
    const isFromKept = parent && kept.cache[parent.filename] === parent
    if (!isFromKept && !request.includes('jsdom')) return load()
    const file = loader._resolveFilename(request, parent, false)
    if (!isFromKept && !kept.holds(file)) return load()
    if (kept.cache[file]?.loaded) return kept.cache[file].exports

    const { _cache: usual } = loader
    loader._cache = kept.cache
    try {
      return kept.load(load)
    } finally {
      loader._cache = usual
    }
  })

  const resolutions = new Map<string, string>()
  routeCalls(loader, '_resolveFilename', (original, receiver, args) => {
    const [request, parent, , options] = args
    if (options?.paths || options?.conditions || !isInstalled(parent?.filename ?? '')) {
      return apply(original, receiver, args)
    }
    const key = `${parent.filename}\0${request}`
    const file: string = resolutions.get(key) ?? apply(original, receiver, args)
    if (isInstalled(file)) resolutions.set(key, file)
    return file
  })

  const cache = loader._cache
  function forget(): void {
    for (const file in cache) delete cache[file]
  }
  forget()
  function require(file: string): unknown {
    if (loader._cache[file]?.loaded === false) needOwnProcess(`it imports ${file}, which is still loading`)
    return loader._load(file)
  }
  return { require, forget }
}

function requireFor(module: NodeJS.Module): unknown {
  const require = (id: string): unknown => module.require(id)
  require.resolve = Object.assign(
    (request: string, options?: object) => loader._resolveFilename(request, module, false, options),
    { paths: (request: string) => loader._resolveLookupPaths(request, module) },
  )
  require.main = undefined
  require.extensions = loader._extensions
  require.cache = loader._cache
  return require
}
