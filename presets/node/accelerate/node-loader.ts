// The one file that touches the private parts of Node's CommonJS loader. Node 20 has no public way to give
// it compiled code, and the cache of later versions still resolves and reads every file.
import Module from 'node:module'
import { dirname } from 'node:path'
import { isProxy } from 'node:util/types'
import type { CodeCache, CompiledModule } from './code-cache'
import { isWatched } from './is-watched'

type Compile = (this: NodeJS.Module, source: string, filename: string, format?: string) => unknown

interface Loader {
  new (filename: string, parent: NodeJS.Module): NodeJS.Module
  prototype: { _compile: Compile; require: unknown }
  _cache: Record<string, NodeJS.Module | undefined>
  _extensions: Record<string, unknown>
  _load: unknown
  _nodeModulePaths(folder: string): string[]
}

const loader = Module as unknown as Loader

// Node's own functions are told from a tool's replacements by the internal names that they use.
const NODES_COMPILE = /\bwrapSafe\(/
const NODES_HANDLER = /\b(?:loadSource|getMaybeCachedSource)\(/
const NODES_LOAD = /\brelativeResolveCache\b/

function hasKnownShape(): boolean {
  return (
    NODES_COMPILE.test(String(loader.prototype._compile)) &&
    typeof loader._nodeModulePaths === 'function' &&
    typeof loader._cache === 'object' &&
    typeof loader._extensions === 'object'
  )
}

/** The returned function tells whether no tool, such as a transpiler or a mocker, expects to see each `require`. */
function watchForHooks(): () => boolean {
  const [handler, load, require] = [loader._extensions['.js'], loader._load, loader.prototype.require]
  // Where `registerHooks` exists, nothing tells whether it has been called.
  const wasUnhooked =
    !('registerHooks' in Module) && NODES_HANDLER.test(String(handler)) && NODES_LOAD.test(String(load))
  return () =>
    wasUnhooked &&
    loader._extensions['.js'] === handler &&
    loader._load === load &&
    loader.prototype.require === require
}

/** Makes `require` and `import` take CommonJS packages from the cache, until the returned function is called. */
export function hookNodeLoader(cache: CodeCache): () => void {
  if (!hasKnownShape()) return () => {}

  const { _compile: ordinaryCompile } = loader.prototype
  const isUnhooked = watchForHooks()
  const running = new Set<NodeJS.Module>()
  let active = true
  // Node keeps the source map only of a module that it compiled itself.
  const usable = () => active && !process.sourceMapsEnabled && !isWatched()

  const cachedCompile: Compile = function (source, filename, format, ...rest) {
    const eligible = usable() && (format ?? 'commonjs') === 'commonjs' && this.filename === filename
    const compiled = eligible && (cache.restore(filename, source) ?? cache.compile(filename, source))
    return compiled ? run(this, compiled) : ordinaryCompile.call(this, source, filename, format, ...rest)
  }

  function run(module: NodeJS.Module, { script, links }: CompiledModule): unknown {
    const { exports, filename } = module
    const require = makeRequire(module, links)
    running.add(module)
    try {
      return script.runInThisContext().call(exports, exports, require, module, filename, dirname(filename))
    } finally {
      running.delete(module)
    }
  }

  function makeRequire(module: NodeJS.Module, links: CompiledModule['links']): NodeJS.Require {
    const ordinary = Module.createRequire(module.filename)

    function require(id: string): object {
      // Where a package name leads can change with any install; inside a package, only with the package.
      if (typeof id !== 'string' || !id.startsWith('.') || !active) return module.require(id)

      const linked =
        links[id] &&
        isUnhooked() &&
        loader.prototype._compile === cachedCompile &&
        loadLinked(links[id], module)
      if (linked) return linked.exports
      const exports: object = module.require(id)
      if (isUnhooked()) links[id] ??= ordinary.resolve(id)
      return exports
    }

    return Object.assign(require, ordinary)
  }

  /** Loads a file with no search and no read, or gives nothing if that is a job for Node. */
  function loadLinked(filename: string, parent: NodeJS.Module): NodeJS.Module | undefined {
    const known = loader._cache[filename]
    if (known) {
      if (!known.loaded && !running.has(known)) return undefined
      if (!parent.children.includes(known)) parent.children.push(known)
      return known
    }

    const compiled = usable() && cache.restore(filename)
    if (!compiled) return undefined
    const module = new loader(filename, parent)
    module.filename = filename
    module.paths = loader._nodeModulePaths(dirname(filename))
    loader._cache[filename] = module
    try {
      run(module, compiled)
    } catch (error) {
      delete loader._cache[filename]
      throw error
    }
    module.loaded = true
    // In a cycle, Node gives unfinished exports a prototype that warns, and takes it away only from its own.
    if (module.exports && isProxy(Object.getPrototypeOf(module.exports)) && !isProxy(module.exports)) {
      Object.setPrototypeOf(module.exports, Object.prototype)
    }
    return module
  }

  loader.prototype._compile = cachedCompile
  return () => {
    active = false
    if (loader.prototype._compile === cachedCompile) loader.prototype._compile = ordinaryCompile
  }
}
