// Some packages have a CommonJS and an ES build of their main entry, and only an ES build of another, as Vue Router
// has of 'vue-router/experimental'. With one entry from each build, the code that they share would load twice, with
// two sets of injection keys. So all entries of such a package come from its ES build.
import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { listFiles } from '../cache/inputs'
import { memoize } from '../memoize'

/** An export condition that the environment adds where `require` can load a package's ES modules. */
export const compilesEsModules = 'vitest-environment-vue:compiles-es-modules'

/** A value in the `exports` of a package.json. */
type Target = string | null | Target[] | { [condition: string]: Target }

const relativeImport = /\b(?:from|import)\s*\(?\s*["'](\.\.?\/[^"']+)["']/g
const defaultExport = /\bexport\s+default\b|\bas\s+default\b|\bexport\s*\{\s*default\s*[,}]/

/** Whether `request`, for which `require` found `file`, must be resolved as an `import` would be. */
export function needsEsBuild(request: string, file: string, conditions: string[]): boolean {
  if (!conditions.includes(compilesEsModules) || !conditions.includes('require')) return false
  const name = /^(?:@[^/]+\/)?[^./][^/]*/.exec(request)?.[0]
  return name !== undefined && decide(JSON.stringify([name, dirname(file), conditions]))
}

export function forImport(conditions: string[]): string[] {
  return conditions.map((condition) => (condition === 'require' ? 'import' : condition))
}

const decide = memoize((key): boolean => {
  const [name, folder, conditions] = JSON.parse(key) as [string, string, string[]]
  const manifest = readManifest(folder)
  if (manifest?.name === name) return wouldLoadTwice(folder, manifest.exports, conditions)
  return dirname(folder) !== folder && decide(JSON.stringify([name, dirname(folder), conditions]))
})

function readManifest(folder: string): { name?: string; exports?: Target } | undefined {
  const path = join(folder, 'package.json')
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) : undefined
}

function wouldLoadTwice(root: string, exports: Target | undefined, conditions: string[]): boolean {
  const entries = Object.entries(exports ?? {})
    .filter(([subpath]) => subpath.startsWith('.'))
    .map(([, target]) => ({ cjs: pick(target, conditions), esm: pick(target, forImport(conditions)) }))
  // With an entry that is only CommonJS, the ES build would be the second copy.
  if (!entries.some(({ cjs, esm }) => esm && !cjs) || entries.some(({ cjs, esm }) => cjs && !esm))
    return false

  const filesOf = (target: string | undefined): string[] =>
    target?.includes('*')
      ? listFiles({ cwd: root, patterns: [target.replace('*', '{*,**/*}')], ignore: [], dot: false })
      : [join(root, target ?? '')]
  const inBoth = entries.filter(({ cjs, esm }) => cjs && cjs !== esm)
  // Whoever requires `module.exports = value` would get `{ default: value }` in its place.
  const changesShape = inBoth.some(
    ({ cjs, esm }) =>
      filesOf(esm).some((file) => defaultExport.test(readScript(file))) &&
      !filesOf(cjs).some((file) => readScript(file).includes('__esModule')),
  )
  if (changesShape) return false

  const shared = withImports(inBoth.flatMap(({ esm }) => filesOf(esm)))
  const onlyEs = entries.filter(({ cjs, esm }) => esm && !cjs).flatMap(({ esm }) => filesOf(esm))
  return [...withImports(onlyEs)].some((file) => shared.has(file))
}

function pick(target: Target, conditions: string[]): string | undefined {
  if (typeof target === 'string' || target === null) return target ?? undefined
  const choices = Array.isArray(target)
    ? target
    : Object.entries(target).flatMap(([key, it]) =>
        key === 'default' || conditions.includes(key) ? [it] : [],
      )
  return choices.map((choice) => pick(choice, conditions)).find(Boolean)
}

/** The files, and all that they import by relative paths. */
function withImports(files: string[]): Set<string> {
  const all = new Set(files.map((file) => resolve(file)))
  for (const file of all) {
    for (const [, path] of readScript(file).matchAll(relativeImport)) all.add(resolve(dirname(file), path!))
  }
  return all
}

function readScript(file: string): string {
  const isScript = /\.[cm]?js$/.test(file) && statSync(file, { throwIfNoEntry: false })?.isFile()
  return isScript ? readFileSync(file, 'utf8') : ''
}
