import Module, { isBuiltin } from 'node:module'
import vm from 'node:vm'
import type { Settings } from '../../protocol'
import { needOwnProcess } from '../leave'
import type { Realm } from '../realm/realm'
import { routeCalls, watchCalls } from '../watch-calls'
import { Address } from './address'
import { hookCommonJs } from './commonjs-loader'
import { Compiler } from './compile'
import { reuseInlinedScripts } from './inlined-scripts'
import { KeptJsdom } from './kept-jsdom'
import { LoadedPackages } from './loaded-packages'
import type { ModuleRecord } from './module-record'
import { openParseCache } from './parse-cache'
import { Registry } from './registry'
import { SavedCode } from './saved-code'

export interface Loader {
  import(url: string): Promise<unknown>
  /** Drops every module's state, and keeps its compiled code. */
  forget(): void
  /** In watch mode, a file or folder of a package that has changed since the process read it. */
  findChangedPackage(): string | undefined
}

const { SyntheticModule } = vm

/** Takes over the loading of modules, of both kinds, for the life of the process. */
export function createLoader(realm: Realm, settings: Settings): Loader {
  const { cacheFolder, isCounting, isWatching } = settings
  const saved = new SavedCode(settings)
  const packages = isWatching ? new LoadedPackages() : undefined
  const builtin = (id: string) => realm.builtin(id)
  const compiler = new Compiler(
    { parsed: openParseCache(cacheFolder), saved, isCounting, packages },
    async (specifier, parent, attributes) =>
      toVmModule(await registry.import(specifier, Address.of(parent), attributes)),
  )
  const commonJs = hookCommonJs({
    compiler,
    builtin,
    jsdom: () => jsdom,
    requireEsModule: (url, source) =>
      (jsdom.isLoading ? jsdomRegistry : registry).require(Address.of(url), source),
  })
  const sources = { compiler, builtin, require: commonJs.require }
  let registry = new Registry(sources)
  const isShared = (target: object) => realm.isShared(target)
  let jsdom = new KeptJsdom(isShared)
  let jsdomRegistry = new Registry(sources)
  let vmModules = new Map<ModuleRecord, Promise<vm.Module>>()

  /** An `import()` in CommonJS or in evaluated text must be answered with a module that V8 knows. */
  function toVmModule(record: ModuleRecord): Promise<vm.Module> {
    if (!vmModules.has(record)) vmModules.set(record, mirror(record))
    return vmModules.get(record)!
  }

  reuseInlinedScripts(saved, isCounting, () => realm.spoil('a script ran in the global scope'))
  // An addon cannot be loaded a second time, as it would be if a test asked for it too.
  watchCalls(process, 'dlopen', ([, file]) => jsdom.isLoading && needOwnProcess(`jsdom loads ${file}`))
  watchCalls(process, 'getBuiltinModule', ([id]) => isBuiltin(id) && builtin(id))
  // Not passed on to Node. The only modules in its own loader are the pool's, whose imports must never become stubs.
  routeCalls(Module, 'syncBuiltinESMExports', () => registry.refreshBuiltins())
  for (const name of ['register', 'registerHooks']) {
    watchCalls(Module, name, () => needOwnProcess(`it calls module.${name}`))
  }

  return {
    import: (url) => registry.import(url, Address.of(url)),
    findChangedPackage: () => packages?.findChange(),
    forget() {
      saved.save()
      commonJs.forget()
      registry = new Registry(sources)
      vmModules = new Map()
      if (jsdom.carryOver()) return
      jsdom = new KeptJsdom(isShared)
      jsdomRegistry = new Registry(sources)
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
