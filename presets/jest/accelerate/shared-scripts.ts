// Jest 30 compiles every module anew for each test file, through `vm.compileFunction`. A `vm.Script` can be
// compiled once and run in many contexts: each file still gets its own functions and state.
// Jest 29 already uses scripts, which V8 recognises and reuses.
import vm from 'node:vm'
import { mayImport } from '../../node/accelerate/may-import'
import { moduleScript } from '../../node/accelerate/module-script'

type Importer = (specifier: string, ...rest: unknown[]) => Promise<vm.Module>

interface Shared {
  source: string
  signature: string
  script: vm.Script
}

const scripts = new Map<string, Shared>()
const seen = new Set<string>()
/** How the current test file serves an `import()` from each module. */
const importers = new Map<string, Importer | undefined>()

/** Serves the modules that are compiled for `context`, until the returned function is called. */
export function shareScripts(context: vm.Context): () => void {
  const { compileFunction } = vm

  const sharing: typeof compileFunction = (source, parameters = [], options = {}) => {
    const { filename, parsingContext, importModuleDynamically, ...unknown } = options
    const expected = filename && parsingContext === context && Object.keys(unknown).length === 0
    const script = expected && sharedScript(filename, source, parameters)
    if (!script) return compileFunction(source, parameters, options)

    importers.set(filename, importModuleDynamically as Importer | undefined)
    return script.runInContext(context)
  }

  vm.compileFunction = sharing
  return () => {
    importers.clear()
    if (vm.compileFunction === sharing) vm.compileFunction = compileFunction
  }
}

function sharedScript(
  filename: string,
  source: string,
  parameters: readonly string[],
): vm.Script | undefined {
  const signature = parameters.join()
  const known = scripts.get(filename)
  if (known?.source === source && known.signature === signature) return known.script

  // Keeping each test file and the component it tests would make a worker's memory grow without end.
  if (!seen.has(filename) && !filename.includes('node_modules')) {
    seen.add(filename)
    return undefined
  }
  // An `import()` that outlives its test file must not be served by the next one.
  if ('SourceTextModule' in vm && mayImport(filename, source)) return undefined

  try {
    const importModuleDynamically = importerOf(filename)
    const script = moduleScript(source, parameters, { filename, importModuleDynamically })
    if (script) scripts.set(filename, { source, signature, script })
    return script
  } catch {
    // Jest's own attempt will fail too, and explain it better.
    return undefined
  }
}

/** For an `import()` in code that a module builds and evaluates. */
function importerOf(filename: string): Importer {
  return async (specifier, ...rest) => {
    const importer = importers.get(filename)
    if (!importer) throw new Error(`${filename} tried to import ${specifier} after its test file had ended.`)
    return importer(specifier, ...rest)
  }
}
