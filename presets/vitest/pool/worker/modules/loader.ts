import Module, { isBuiltin } from 'node:module'
import vm from 'node:vm'
import { needOwnProcess } from '../leave'
import type { Realm } from '../realm/realm'
import { watchCalls } from '../watch-calls'
import { hookCommonJs } from './commonjs-loader'
import { Compiler } from './compile'
import { reuseInlinedScripts } from './inlined-scripts'
import type { ModuleRecord } from './module-record'
import { Registry } from './registry'

export interface Loader {
  import(url: string): Promise<unknown>
  /** Drops every module's state, and keeps its compiled code. */
  forget(): void
}

const { SyntheticModule } = vm

/** Takes over the loading of modules, of both kinds, for the life of the process. */
export function createLoader(realm: Realm): Loader {
  const builtin = (id: string) => realm.builtin(id)
  const compiler = new Compiler(async (...request) => toVmModule(await registry.import(...request)))
  const commonJs = hookCommonJs({
    compiler,
    builtin,
    requireEsModule: (...args) => registry.require(...args),
  })
  const sources = { compiler, builtin, require: commonJs.require }
  let registry = new Registry(sources)
  let vmModules = new Map<ModuleRecord, Promise<vm.Module>>()

  /** An `import()` in CommonJS or in evaluated text must be answered with a module that V8 knows. */
  function toVmModule(record: ModuleRecord): Promise<vm.Module> {
    if (!vmModules.has(record)) vmModules.set(record, mirror(record))
    return vmModules.get(record)!
  }

  reuseInlinedScripts(() => realm.spoil('a script ran in the global scope'))
  watchCalls(process, 'getBuiltinModule', ([id]) => isBuiltin(id) && builtin(id))
  watchCalls(Module, 'syncBuiltinESMExports', () => registry.refreshBuiltins())
  for (const name of ['register', 'registerHooks']) {
    watchCalls(Module, name, () => needOwnProcess(`it calls module.${name}`))
  }

  return {
    import: (url) => registry.import(url, url),
    forget() {
      commonJs.forget()
      registry = new Registry(sources)
      vmModules = new Map()
    },
  }
}

async function mirror(record: ModuleRecord): Promise<vm.Module> {
  const exports = record.exports()
  const module = new SyntheticModule([...exports.keys()], () => {})
  await module.link(() => module)
  await module.evaluate()
  for (const [name, binding] of exports) binding.mirror((value) => module.setExport(name, value))
  return module
}
