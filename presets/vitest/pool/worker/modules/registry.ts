import { dirname } from 'node:path'
import timers from 'node:timers'
import { needOwnProcess } from '../leave'
import { withoutStubs } from '../realm/original-built-ins'
import type { Address } from './address'
import { Binding } from './binding'
import type { Compiler } from './compile'
import { declaredFormatOf } from './files'
import { ModuleRecord, SourceRecord, ValueRecord, type Importer } from './module-record'
import { createNamespace } from './namespace'
import type { Attributes } from './rewrite-module'

/** What outlives a test file. */
export interface Sources {
  compiler: Compiler
  builtin(id: string): object
  require(file: string): unknown
}

const { setImmediate } = timers
const { entries, hasOwn, keys } = Object
const { Promise } = globalThis

/** The ES modules of one test file. */
export class Registry {
  readonly #sources: Sources
  readonly #records = new Map<Address, ModuleRecord>()
  #suspended: unknown

  constructor(sources: Sources) {
    this.#sources = sources
  }

  async import(specifier: string, parent: Address, attributes: Attributes = {}): Promise<ModuleRecord> {
    const address = parent.resolve(specifier)
    // Node reads a new module from disk, so it is never there within the same turn of the event loop.
    await (this.#records.has(address) || new Promise((done) => setImmediate(done)))
    const record = this.#load(address, attributes)
    await this.#suspended
    await record.evaluation.start()
    return record
  }

  /** What `require` gives for an ES module. */
  require(address: Address, source: string): unknown {
    const record = this.#load(address, {}, source)
    if (record.evaluation.start()) needOwnProcess(`it requires ${address.url}, which awaits at its top level`)
    const whole = record.find('module.exports', [])
    if (whole) return whole.value
    if (!record.find('default', []) || record.find('__esModule', [])) return record.namespace.value
    const { namespace, fill } = createNamespace()
    fill(record.exports().set('__esModule', Binding.of(true)))
    return namespace
  }

  refreshBuiltins(): void {
    for (const [{ isBuiltin }, record] of this.#records) if (isBuiltin) (record as ValueRecord).refresh()
  }

  /** Whatever goes wrong before a module runs, Node either can do it or has the right error for it. */
  #load(address: Address, attributes: Attributes, source?: string): ModuleRecord {
    try {
      return withoutStubs(() => this.#link(address, attributes, source))
    } catch (error) {
      return needOwnProcess(`loading ${address.url} takes Node's own loader (${(error as Error).message})`)
    }
  }

  #link(address: Address, attributes: Attributes, source?: string): ModuleRecord {
    const added: [SourceRecord, Address][] = []
    const root = this.#recordOf(address, attributes, added, source)
    for (const [record, parent] of added) {
      record.dependencies = record.compiled.requests.map((request) =>
        this.#recordOf(parent.resolve(request.specifier), request.attributes, added),
      )
    }
    for (const [record] of added) {
      record.link()
      if (record.compiled.isAsync) this.#suspended = record.suspended
    }
    return root
  }

  #recordOf(
    address: Address,
    attributes: Attributes,
    added: [SourceRecord, Address][],
    source?: string,
  ): ModuleRecord {
    const { url } = address
    const { type } = attributes
    for (const key in attributes) if (key !== 'type') throw new Error(`${url} is imported with ${key}`)
    if (type !== (url.endsWith('.json') ? 'json' : undefined))
      throw new Error(`${url} is imported as ${type}`)
    let record = this.#records.get(address)
    if (!record) {
      if (address.isBuiltin) record = this.#builtinRecord(url)
      else record = source === undefined ? this.#fileRecord(address) : this.#sourceRecord(address, source)
      this.#records.set(address, record)
      if (record instanceof SourceRecord) added.push([record, address])
    }
    return record
  }

  #builtinRecord(url: string): ModuleRecord {
    const exports = this.#sources.builtin(url)
    const record = new ValueRecord([...keys(exports), 'default'], () => readerOf(exports))
    // Its exports can be read from the start, even by a function that a cycle calls before its module has run.
    void record.evaluation.start()
    return record
  }

  #fileRecord(address: Address): ModuleRecord {
    const { compiler, require } = this.#sources
    const { path } = address
    const format = declaredFormatOf(path)
    if (format === 'json') return new ValueRecord(['default'], () => readerOf(require(path)))
    const source = compiler.sourceOf(path)
    const isModule = format ? format === 'module' : !compiler.commonJs(path, source)
    if (isModule) return this.#sourceRecord(address, source)
    return new ValueRecord(compiler.commonJsExports(path), () => readerOf(require(path)))
  }

  #sourceRecord(address: Address, source: string): SourceRecord {
    const compiled = this.#sources.compiler.module(address.url, source)
    return new SourceRecord(compiled, compiled.needsImporter ? this.#importerFor(address) : undefined)
  }

  #importerFor(address: Address): Importer {
    const { url, path: filename } = address
    const importer = async (specifier: unknown, options?: unknown) =>
      (await this.import(`${specifier}`, address, attributesIn(options))).namespace.value
    importer.meta = {
      __proto__: null,
      dirname: dirname(filename),
      filename,
      ...('main' in import.meta && { main: false }),
      resolve: (specifier: string, parent: string | URL = url) => import.meta.resolve(specifier, parent),
      url,
    }
    return importer
  }
}

/** Reads the second argument of `import()`. Node has the right error, or an older meaning, for any but the usual one. */
function attributesIn(options: unknown): Attributes {
  if (options === undefined) return {}
  const isObject = (value: unknown): value is Record<string, unknown> => Object(value) === value
  const { with: given = {} } = isObject(options) && !('assert' in options) ? options : { with: null }
  const pairs = isObject(given) ? entries(given) : undefined
  if (!pairs?.every(([, value]) => typeof value === 'string'))
    needOwnProcess('it gives import() unusual options')
  return Object.fromEntries(pairs!) as Attributes
}

function readerOf(exports: unknown): (name: string) => unknown {
  return (name) => {
    if (name === 'default' || name === 'module.exports') return exports
    try {
      return hasOwn(exports as object, name) ? (exports as Record<string, unknown>)[name] : undefined
    } catch {
      // Node, too, leaves an export undefined if its getter throws.
      return undefined
    }
  }
}
