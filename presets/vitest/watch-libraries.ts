// A mount cannot wait for an import, so Test Utils, the router and the stores are usually loaded before a file's first
// test. A file that imports none of them is spared that, provided that `require` could still give them at a mount.
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import type { Host, LibraryName } from '../../environment/kernel/host'
import { vueCopiesLoaded } from '../../environment/libraries/vue'
import { findPackage } from '../node/find-package'
import { resolveImport } from './resolve-import'
import { compiledCodeOf, externalFileOf, onEachModule } from './worker-state'

const names: LibraryName[] = ['@vue/test-utils', 'vue-router', 'vuex', 'pinia']

/** Loading them in the middle of a test would expose them to its stubs, so code that looks as if it mounts gets them ahead. */
const mayMount =
  /\b(?:create(?:SSR)?App|defineCustomElement|vitest-environment-vue)\b|_import_\d+__\.render\b/

/** The folders of the packages whose manifest names none of those libraries. */
const unrelated = new Set<string>()

/** Whether a module is one of those libraries, may need them, or may load one through Node, where Vitest would not see it. */
function mayLoadLibrary(file: string, isExternal: boolean): boolean {
  const [folder, name] = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(file.replaceAll('\\', '/')) ?? []
  if (!name && !isExternal) return mayMount.test(compiledCodeOf(file) ?? '')
  if (!name) return /[\\/]/.test(file) && !file.startsWith('node:')
  if (unrelated.has(folder!)) return false
  const { dependencies, peerDependencies } = findPackage(name, file) ?? {}
  if (names.some((library) => library === name || library in { ...dependencies, ...peerDependencies }))
    return true
  unrelated.add(folder!)
  return false
}

export function loadingFor(testFile: string): Pick<Host, 'load' | 'watchLibraries'> {
  const files = new Map<LibraryName, string>()

  function watchLibraries(onUse: () => void): () => Promise<void> {
    const stop = onEachModule((file, isExternal) => mayLoadLibrary(file, isExternal) && (stop?.(), onUse()))
    // A setup file that came before ours may have imported them already.
    if (!stop || vueCopiesLoaded() > 0) onUse()
    return async () => {
      const installed = names.filter((name) => findPackage(name, testFile))
      const found = await Promise.all(installed.map((name) => externalFileOf(name, testFile)))
      if (found.includes(undefined)) return onUse()
      found.forEach((file, at) =>
        files.set(installed[at]!, file!.startsWith('file:') ? fileURLToPath(file!) : file!),
      )
    }
  }

  return {
    load: (name) => createRequire(testFile)(files.get(name) ?? resolveImport(name, testFile)),
    watchLibraries,
  }
}
