import { dirname } from 'node:path'
import timers from 'node:timers'
import { fileURLToPath } from 'node:url'
import { needOwnProcess } from '../leave'
import { Binding } from './binding'
import type { Compiler } from './compile'
import { isInstalled } from './files'
import { ModuleRecord, SourceRecord, ValueRecord, type Importer } from './module-record'
import { createNamespace } from './namespace'

/** What outlives a test file. */
export interface Sources {
  compiler: Compiler
  builtin(id: string): object
  require(file: string): unknown
}

type Attributes = { type?: string }

const { setImmediate } = timers
const { hasOwn, keys } = Object
const resolutions = new Map<string, string>()

function resolve(specifier: string, parent: string): string {
  const key = `${parent}\0${specifier}`
  const url = resolutions.get(key) ?? import.meta.resolve(specifier, parent)
  if (url.startsWith('node:') || isInstalled(url)) resolutions.set(key, url)
  return url
}

/** The ES modules of one test file. */
export class Registry {
  readonly #sources: Sources
  readonly #records = new Map<string, ModuleRecord>()
  #suspended: unknown

  constructor(sources: Sources) {
    this.#sources = sources
  }

  async import(specifier: string, parent: string, attributes: Attributes = {}): Promise<ModuleRecord> {
    const url = resolve(specifier, parent)
    // Node reads a new module from disk, so it is never there within the same turn of the event loop.
    await (this.#records.has(url) || new Promise((done) => setImmediate(done)))
    const record = this.#load(url, attributes)
    await this.#suspended
    await record.evaluate()
    return record
  }

  /** What `require` gives for an ES module. */
  require(url: string, source: string): unknown {
    const record = this.#load(url, {}, source)
    if (record.evaluate()) needOwnProcess(`it requires ${url}, which awaits at its top level`)
    const whole = record.find('module.exports', [])
    if (whole) return whole.value
    if (!record.find('default', []) || record.find('__esModule', [])) return record.namespace.value
    const { namespace, fill } = createNamespace()
    fill(record.exports().set('__esModule', new Binding(true)))
    return namespace
  }

  refreshBuiltins(): void {
    for (const [url, record] of this.#records) if (url.startsWith('node:')) (record as ValueRecord).refresh()
  }

  /** Whatever goes wrong before a module runs, Node either can do it or has the right error for it. */
  #load(url: string, attributes: Attributes, source?: string): ModuleRecord {
    try {
      const added: [SourceRecord, string][] = []
      const root = this.#recordOf(url, attributes, added, source)
      for (const [record, parent] of added) {
        record.dependencies = record.compiled.requests.map((request) =>
          this.#recordOf(resolve(request.specifier, parent), request.attributes, added),
        )
      }
      for (const [record] of added) {
        record.link()
        if (record.compiled.isAsync) this.#suspended = record.suspended
      }
      return root
    } catch (error) {
      return needOwnProcess(`loading ${url} takes Node's own loader (${(error as Error).message})`)
    }
  }

  #recordOf(
    url: string,
    { type }: Attributes,
    added: [SourceRecord, string][],
    source?: string,
  ): ModuleRecord {
    if (type !== (url.endsWith('.json') ? 'json' : undefined))
      throw new Error(`${url} is imported as ${type}`)
    let record = this.#records.get(url)
    if (!record) {
      record = url.startsWith('node:') ? this.#builtinRecord(url) : this.#fileRecord(url, source)
      this.#records.set(url, record)
      if (record instanceof SourceRecord) added.push([record, url])
    }
    return record
  }

  #builtinRecord(url: string): ModuleRecord {
    const exports = this.#sources.builtin(url)
    return new ValueRecord([...keys(exports), 'default'], () => readerOf(exports))
  }

  #fileRecord(url: string, source?: string): ModuleRecord {
    const { compiler, require } = this.#sources
    const file = fileURLToPath(url)
    const format = source === undefined ? compiler.formatOf(file) : 'module'
    if (format === 'module') {
      return new SourceRecord(
        compiler.module(url, source ?? compiler.sourceOf(file)),
        this.#importerFor(url, file),
      )
    }
    return new ValueRecord(format === 'json' ? ['default'] : compiler.commonJsExports(file), () =>
      readerOf(require(file)),
    )
  }

  #importerFor(url: string, filename: string): Importer {
    const importer = async (specifier: unknown, options?: unknown) =>
      (await this.import(`${specifier}`, url, (options as { with?: Attributes })?.with)).namespace.value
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
