import { needOwnProcess } from '../leave'
import { withoutStubs } from '../realm/original-built-ins'
import { Binding } from './binding'
import { Evaluation } from './evaluation'
import { createNamespace } from './namespace'
import type { Import, RewrittenModule } from './rewrite-module'
import { Variables } from './variables'

/** One module as one test file sees it. */
export abstract class ModuleRecord {
  abstract readonly evaluation: Evaluation
  #namespace: Binding | undefined

  get namespace(): Binding {
    if (!this.#namespace) {
      const { namespace, fill } = createNamespace()
      this.#namespace = Binding.of(namespace)
      withoutStubs(() => fill(this.exports()))
    }
    return this.#namespace
  }

  /** Every export that has one meaning. */
  exports(): Map<string, Binding> {
    const found = new Map<string, Binding>()
    for (const name of this.names(new Set())) {
      const binding = this.find(name, [])
      if (binding) found.set(name, binding)
    }
    return found
  }

  abstract names(seen: Set<ModuleRecord>): Iterable<string>
  /** Gives `null` for a name that two `export *` both supply. */
  abstract find(name: string, path: [ModuleRecord, string][]): Binding | null | undefined
}

/** A built-in, CommonJS or JSON module: its exports are copied from a value once that is loaded. */
export class ValueRecord extends ModuleRecord {
  readonly evaluation = new Evaluation(() => this.refresh())
  readonly #bindings: Map<string, Binding>
  readonly #load: () => (name: string) => unknown

  constructor(names: string[], load: () => (name: string) => unknown) {
    super()
    this.#bindings = new Map(names.map((name) => [name, Binding.of(undefined)]))
    this.#load = load
  }

  names(): Iterable<string> {
    return this.#bindings.keys()
  }

  find(name: string): Binding | undefined {
    return this.#bindings.get(name)
  }

  refresh(): void {
    const read = this.#load()
    for (const [name, binding] of this.#bindings) binding.set(read(name))
  }
}

export interface CompiledModule extends Omit<RewrittenModule, 'header' | 'edits' | 'exports'> {
  exports: Map<string, number | Import>
  instantiate(variables: Variables, importer?: Importer): Generator | AsyncGenerator
}

/** What a module's `import()` and `import.meta` are. */
export type Importer = ((specifier: unknown, options?: unknown) => Promise<unknown>) & { meta: object }

export class SourceRecord extends ModuleRecord {
  /** In the order of the module's requests. */
  dependencies: ModuleRecord[] = []
  readonly evaluation: Evaluation
  readonly compiled: CompiledModule
  /** A body that awaits takes a moment to reach its `yield`, and can only then be resumed at once. */
  readonly suspended: unknown
  readonly #body: Generator | AsyncGenerator
  readonly #variables = new Variables()
  /** The imports that its top level reads, and that had no value when it was linked. */
  readonly #readAtOnce: Binding[] = []

  constructor(compiled: CompiledModule, importer?: Importer) {
    super()
    this.compiled = compiled
    this.evaluation = new Evaluation(() => this.#run(), compiled.isAsync)
    const { instantiate } = compiled
    this.#body = instantiate(this.#variables, importer)
    this.suspended = this.#body.next()
    this.#variables.changed(compiled.hoisted)
  }

  /** Ties the imports to their bindings, once every module that they lead to has its dependencies. */
  link(): void {
    const { imports, exports } = this.compiled
    const { setters } = this.#variables
    this.evaluation.dependencies = this.dependencies.map(({ evaluation }) => evaluation)
    for (let index = 0; index < imports.length; index++) {
      const binding = this.#need(imports[index]!)
      binding.mirror(setters[index]!)
      if (imports[index]!.isReadAtOnce && !binding.isInitialized) this.#readAtOnce.push(binding)
    }
    for (const origin of exports.values()) if (typeof origin !== 'number') this.#need(origin)
  }

  names(seen: Set<ModuleRecord>): Iterable<string> {
    if (seen.has(this)) return []
    seen.add(this)
    const passedOn = this.compiled.stars.flatMap((request) => [...this.dependencies[request]!.names(seen)])
    return new Set([...this.compiled.exports.keys(), ...passedOn.filter((name) => name !== 'default')])
  }

  find(name: string, path: [ModuleRecord, string][]): Binding | null | undefined {
    const origin = this.compiled.exports.get(name)
    if (typeof origin === 'number') return this.#variables.exported[origin]
    if (!origin && (name === 'default' || this.compiled.stars.length === 0)) return undefined
    if (path.some(([record, sought]) => record === this && sought === name)) return undefined
    path.push([this, name])
    if (origin) return this.#follow(origin, path)

    let found: Binding | undefined
    for (const request of this.compiled.stars) {
      const binding = this.dependencies[request]!.find(name, path)
      if (binding === null || (binding && found && binding !== found)) return null
      found ??= binding
    }
    return found
  }

  #run(): Promise<unknown> | undefined {
    for (let index = 0; index < this.#readAtOnce.length; index++) {
      // Node throws at such a read, which the variable that stands for the import cannot do.
      if (!this.#readAtOnce[index]!.isInitialized)
        needOwnProcess('a package reads an import before it has a value')
    }
    const step = this.#body.next()
    return this.compiled.isAsync ? (step as Promise<unknown>) : undefined
  }

  #need(wanted: Import): Binding {
    const binding = this.#follow(wanted, [])
    if (binding) return binding
    const { specifier } = this.compiled.requests[wanted.request]!
    throw new SyntaxError(`${specifier} has no export named ${wanted.name}`)
  }

  #follow({ request, name }: Import, path: [ModuleRecord, string][]): Binding | null | undefined {
    const dependency = this.dependencies[request]!
    return name === undefined ? dependency.namespace : dependency.find(name, path)
  }
}
