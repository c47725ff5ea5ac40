import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { constants, type Script } from 'node:vm'
import { crc32 } from 'node:zlib'
import { fileStamp } from '../file-stamp'
import { mayEvaluate, mayImport } from './may-import'
import { moduleScript, nodeParameters } from './module-script'
import { type CachedModule, readPackageCache, writePackageCache } from './package-cache'

export interface CompiledModule {
  script: Script
  links: CachedModule['links']
}

export interface CodeCache {
  /** The module as it was saved, unless the file has changed or V8 refuses the code. */
  restore(filename: string, source?: string): CompiledModule | undefined
  /** Compiles a package's module for the next `save`. Gives nothing for one that Node must compile itself. */
  compile(filename: string, source: string): CompiledModule | undefined
  /** Call it late: V8 compiles a function at its first call, and saves only what it has compiled. */
  save(): void
}

interface Package {
  file: string
  saved: Map<string, CachedModule>
  unsaved: Map<string, CompiledModule & { source: string }>
}

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?([^\\/]+)(?=[\\/])/

function nodeScript(source: string, filename: string, cachedData?: Buffer): Script | undefined {
  const importModuleDynamically = constants.USE_MAIN_CONTEXT_DEFAULT_LOADER
  return moduleScript(source, nodeParameters, { filename, cachedData, importModuleDynamically })
}

/** V8's compiled code for the CommonJS files of installed packages, kept in `folder`. */
export function openCodeCache(folder: string): CodeCache {
  const packages = new Map<string, Package>()

  function packageOf(filename: string): Package | undefined {
    const [path, name] = PACKAGE_FOLDER.exec(filename) ?? []
    if (!path) return undefined
    let found = packages.get(path)
    if (!found) {
      const file = join(folder, `${name}-${crc32(path).toString(36)}.bin`)
      found = { file, saved: readPackageCache(file), unsaved: new Map() }
      packages.set(path, found)
    }
    return found
  }

  return {
    restore(filename, source) {
      const saved = packageOf(filename)?.saved.get(filename)
      if (!saved || saved.stamp !== fileStamp(filename)) return undefined
      const savedSource = saved.source.toString(saved.encoding)
      if (source !== undefined && source !== savedSource) return undefined
      const script = nodeScript(savedSource, filename, saved.code)
      return !script || script.cachedDataRejected ? undefined : { script, links: saved.links }
    },

    compile(filename, source) {
      const owner = packageOf(filename)
      // Node serves a script's `import()` only with a warning, and not at all once it comes from saved code.
      if (!owner || mayImport(filename, source) || mayEvaluate(filename, source)) return undefined
      try {
        const script = nodeScript(source, filename)
        if (!script) return undefined
        const compiled = { script, links: {}, source }
        owner.unsaved.set(filename, compiled)
        return compiled
      } catch {
        // An ES module or a real mistake: Node knows what to do with each.
        return undefined
      }
    },

    save() {
      for (const owner of packages.values()) {
        try {
          savePackage(owner)
        } catch {
          // A read-only or full disk costs the next run time, and nothing else.
        }
        owner.unsaved.clear()
      }
      packages.clear()
    },
  }
}

function savePackage({ file, saved, unsaved }: Package): void {
  let changed = false
  for (const [filename, { script, links, source }] of unsaved) {
    const stamp = fileStamp(filename)
    // They differ if the file was edited since it was loaded, or a require hook transformed it.
    if (readFileSync(filename, 'utf8') !== source) continue
    const encoding = /[\u0100-\uffff]/.test(source) ? 'utf16le' : 'latin1'
    const code = script.createCachedData()
    saved.set(filename, { stamp, links, encoding, source: Buffer.from(source, encoding), code })
    changed = true
  }
  if (changed) writePackageCache(file, saved)
}
