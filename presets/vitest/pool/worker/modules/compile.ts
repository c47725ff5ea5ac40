import { fileURLToPath, pathToFileURL } from 'node:url'
import vm from 'node:vm'
import { moduleFunction, nodeParameters } from '../../../../node/accelerate/module-script'
import { findCommonJsExports } from './commonjs-exports'
import { isCounted } from './count-afresh'
import { cacheByFile, readSource } from './files'
import type { LoadedPackages } from './loaded-packages'
import type { CompiledModule } from './module-record'
import type { ParseCache } from './parse-cache'
import { codeOf, rewriteModule, type Attributes } from './rewrite-module'
import type { SavedCode } from './saved-code'

export type CommonJsFunction = (...args: unknown[]) => unknown
type ImportDynamically = (specifier: string, parent: string, attributes: Attributes) => Promise<vm.Module>
type ImportFor = (specifier: string, referrer: unknown, attributes: Attributes) => Promise<vm.Module>

interface Needs {
  parsed: ParseCache
  saved: SavedCode
  isCounting: boolean
  packages?: LoadedPackages
}

const { compileFunction, Script } = vm
const { runInThisContext } = Script.prototype

/** Turns files into functions, once for all the test files of a process. */
export class Compiler {
  readonly #importDynamically: ImportDynamically
  readonly #commonJs = new Map<string, { source: string; run: CommonJsFunction | undefined }>()
  readonly #modules = new Map<string, { source: string; compiled: CompiledModule }>()
  readonly #parsed: ParseCache
  readonly #saved: SavedCode
  readonly #isCounting: boolean
  readonly #packages?: LoadedPackages
  readonly commonJsExports: (file: string) => string[]
  readonly sourceOf = cacheByFile(readSource)

  constructor({ parsed, saved, isCounting, packages }: Needs, importDynamically: ImportDynamically) {
    this.#isCounting = isCounting
    this.#packages = packages
    this.#parsed = parsed
    this.#saved = saved
    this.commonJsExports = findCommonJsExports(parsed)
    this.#importDynamically = importDynamically
  }

  /** Gives nothing for a source that is not valid CommonJS. */
  commonJs(file: string, source: string): CommonJsFunction | undefined {
    if (this.#isCounting && isCounted(file)) this.#commonJs.delete(file)
    this.#packages?.add(file)
    if (this.#commonJs.get(file)?.source !== source) {
      let run: CommonJsFunction | undefined
      try {
        const options = this.#optionsFor(file, pathToFileURL(file).href)
        // A script's header would move the offsets by which coverage is counted.
        if (!isCounted(file))
          run = moduleFunction(source, nodeParameters, (code, at) =>
            this.#saved.run(code, { ...options, ...at }),
          )
        run ??= compileFunction(source, nodeParameters, options) as CommonJsFunction
      } catch {
        // It may be an ES module.
      }
      this.#commonJs.set(file, { source, run })
    }
    return this.#commonJs.get(file)!.run
  }

  /** Compiles a source that is already inside a function expression. It is not kept. */
  wrapped(file: string, code: string): CommonJsFunction {
    return runInThisContext.call(new Script(code, this.#optionsFor(file, pathToFileURL(file).href)))
  }

  module(url: string, source: string): CompiledModule {
    // Its rewritten source has other offsets than the file, and coverage is counted by offset.
    if (this.#isCounting && isCounted(url)) throw new Error('coverage is counted for it')
    if (this.#modules.get(url)?.source !== source) {
      this.#packages?.add(fileURLToPath(url))
      const rewritten = this.#parsed('module', source, rewriteModule)
      const { header: _header, edits: _edits, exports, ...rest } = rewritten
      const code = `(function () {${codeOf(source, rewritten)}\n})()`
      const instantiate = this.#saved.run(code, { ...this.#optionsFor(url, url), lineOffset: -1 })
      this.#modules.set(url, { source, compiled: { ...rest, exports: new Map(exports), instantiate } })
    }
    return this.#modules.get(url)!.compiled
  }

  #optionsFor(filename: string, url: string): { filename: string; importModuleDynamically: ImportFor } {
    return {
      filename,
      importModuleDynamically: (specifier, _, attributes) =>
        this.#importDynamically(specifier, url, attributes),
    }
  }
}
