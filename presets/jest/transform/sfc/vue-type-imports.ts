// The one file that knows how Vue's compiler uses TypeScript.
//
// To follow `defineProps<Props>()` through an alias or a package name, Vue calls two functions of TypeScript's
// compiler API. TypeScript 7 has no such API, a project may have no TypeScript, and 5 and 6 are slow to load.
// So Vue's `registerTS` is given those two functions over our own resolver, whatever is installed.
import { realpathSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import type { SFCScriptBlock, SFCScriptCompileOptions } from 'vue/compiler-sfc'
import { isDependency } from '../file-kinds'
import type { Job } from '../job'
import { findFile } from '../project/find-file'
import { locateVue } from '../project/locate-vue'
import { readText } from '../project/read-text'
import type { Component } from './component'
import { scriptError } from './script-error'

// Vue keeps the first object that it gets, so that object cannot close over one job.
let currentJob: Job

const typeScript = new Proxy(
  {
    // With no config file, Vue goes straight to resolveModuleName.
    findConfigFile: () => undefined,
    resolveModuleName(request: string, importer: string) {
      const resolvedFileName = [request, `@types/${request.replace(/^@([^/]+)\//, '$1__')}`]
        .map((name) => findFile(name, dirname(importer), 'types', currentJob))
        .map((path) => path?.replace(/\.([cm]?)js$/, '.d.$1ts'))
        .find((path) => path && isFile(path))
      return { resolvedModule: resolvedFileName && { resolvedFileName } }
    },
  },
  {
    get(known, name) {
      if (name in known) return Reflect.get(known, name)
      const { version } = locateVue(currentJob.filename, currentJob.config.rootDir)
      throw new Error(
        `Vue ${version} needs TypeScript's ${String(name)}, which vitest-environment-vue does not supply.`,
      )
    },
  },
)

/** Runs `compile` with a file system for imported types, and notes every file that the result depends on. */
export function withTypeImports(
  component: Component,
  compile: (fs: SFCScriptCompileOptions['fs']) => SFCScriptBlock,
): SFCScriptBlock {
  const { compiler, job } = component
  currentJob = job
  compiler.registerTS(() => typeScript as never)
  const read: string[] = []
  try {
    const script = compile({
      fileExists: isFile,
      realpath: (path) => realpathSync(path),
      readFile: (path) => (read.push(path), readText(path)),
    })
    job.inputs.push(...read, ...(script.deps ?? []))
    return script
  } catch (error) {
    throw scriptError(error as Error, component, read.at(-1))
  } finally {
    // From its memory, Vue would neither see an edit nor tell the next component all that a type came from.
    for (const path of read) if (!isDependency(path)) compiler.invalidateTypeCache(path)
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
  } catch {
    // Vue also tries paths that lead through a file.
    return false
  }
}
